#include "ptx/opcode.h"
#include "ptx/passes.h"

class Flattener {
public:
    Flattener(const PtxModule& module, const Function& kernel) : module(module) {
        for (const Variable& parameter : kernel.parameters)
            parameterOffsets[parameter.name] = place(parameter, flat.parameterBytes);
        placeVariables();
        expand({kernel, "@0", {}, 0});
        emit("ret", {});
    }

    FlatKernel flat;

private:
    static constexpr int DeepestCall = 64;

    /// One copy of a function's body.
    struct Frame {
        const Function& function;
        /// Sets its registers and labels apart from those of other copies.
        std::string suffix;
        /// The caller's names for its parameters.
        std::map<std::string, std::string> arguments;
        int depth;
    };

    const PtxModule& module;
    std::map<std::string, int> parameterOffsets;
    /// By the function that declares the variable, or null for the module.
    std::map<std::pair<const Function*, std::string>, int> addresses;
    int suffixes = 0;

    static int place(const Variable& variable, int& usedBytes) {
        int offset = roundUp(usedBytes, variable.alignment);
        usedBytes = offset + variable.bytes;
        return offset;
    }

    /// The module's come last, as dynamic shared memory lies after the static.
    void placeVariables() {
        for (const auto& [name, function] : module.functions)
            for (const Variable& variable : function.variables)
                addresses[{&function, variable.name}] =
                    place(variable, variable.space == ".local" ? flat.localBytes : flat.staticSharedBytes);
        for (bool dynamic : {false, true})
            for (const Variable& variable : module.variables)
                if ((variable.bytes == 0) == dynamic)
                    addresses[{nullptr, variable.name}] = place(variable, flat.staticSharedBytes);
    }

    std::string newSuffix() { return '@' + std::to_string(++suffixes); }

    void emit(const std::string& opcode, std::vector<Operand> operands) { flat.statements.push_back({opcode, std::move(operands)}); }

    void emitBranch(const std::string& label, const std::string& guard, bool negated) {
        flat.statements.push_back({"bra", {{label}}, guard, negated});
    }

    Operand resolve(const Operand& operand, const Frame& frame) const {
        for (const Function* owner : {&frame.function, static_cast<const Function*>(nullptr)})
            if (auto found = addresses.find({owner, operand.name}); found != addresses.end())
                return {std::to_string(found->second), operand.offset};
        bool isNamedRegister = frame.function.registers.contains(operand.name);
        return {(isNamedRegister ? "%(" + operand.name + ')' : operand.name) + frame.suffix, operand.offset};
    }

    void expand(const Frame& frame) {
        if (frame.depth > DeepestCall)
            refusePtx("the stand-in knows no recursion");
        for (const Statement& statement : frame.function.body) {
            std::string guard = statement.guard.empty() ? "" : resolve({statement.guard}, frame).name;
            if (Opcode(statement.opcode).stem() == "bra") {
                emitBranch(statement.operands.at(0).name + frame.suffix, guard, statement.guardIsNegated);
            } else if (guard.empty()) {
                expandUnguarded(statement, frame);
            } else {
                std::string skip = "(skip)" + newSuffix();
                emitBranch(skip, guard, !statement.guardIsNegated);
                expandUnguarded(statement, frame);
                emit("", {{skip}});
            }
        }
        emit("", {{"(end)" + frame.suffix}});
    }

    void expandUnguarded(const Statement& statement, const Frame& frame) {
        Opcode opcode(statement.opcode);
        if (opcode.stem() == "ret") {
            emit("bra", {{"(end)" + frame.suffix}});
        } else if (opcode.stem() == "call") {
            expandCall(statement, frame);
        } else if (opcode.stem() == "brx") {
            expandSwitch(statement, frame);
        } else if (opcode.touchesMemory() && opcode.has("param")) {
            expandParameterAccess(statement, opcode, frame);
        } else if (statement.opcode != ".branchtargets") {
            emit(statement.opcode, {});
            for (const Operand& operand : statement.operands)
                flat.statements.back().operands.push_back(resolve(operand, frame));
        }
    }

    void expandCall(const Statement& call, const Frame& caller) {
        std::vector<Operand> arguments = call.operands;
        auto named = std::ranges::find_if(arguments, [&](const Operand& operand) { return module.functions.contains(operand.name); });
        if (named == arguments.end())
            refusePtx("a call goes to a function that the module does not define");
        Frame callee{module.functions.at(named->name), newSuffix(), {}, caller.depth + 1};
        arguments.erase(named);
        for (size_t index = 0; index < arguments.size(); index++)
            callee.arguments[callee.function.parameters.at(index).name] = arguments[index].name + caller.suffix;
        expand(callee);
    }

    void expandSwitch(const Statement& jump, const Frame& frame) {
        const std::vector<Statement>& body = frame.function.body;
        auto label = std::ranges::find_if(
            body, [&](const Statement& each) { return each.opcode.empty() && each.operands[0].name == jump.operands.at(1).name; });
        const std::vector<Operand>& targets = body.at(label - body.begin() + 1).operands;
        for (size_t index = 0; index < targets.size(); index++) {
            emit("setp.eq.u32", {{"%(case)"}, resolve(jump.operands[0], frame), {std::to_string(index)}});
            emitBranch(targets[index].name + frame.suffix, "%(case)", false);
        }
    }

    /// Each field of a call's argument becomes a register.
    void expandParameterAccess(const Statement& statement, const Opcode& opcode, const Frame& frame) {
        bool isLoad = opcode.stem() == "ld";
        const Operand& address = statement.operands.at(isLoad ? statement.operands.size() - 1 : 0);
        auto argument = frame.arguments.find(address.name);
        std::string owner = argument != frame.arguments.end() ? argument->second : address.name + frame.suffix;
        for (size_t part = 0; part + 1 < statement.operands.size(); part++) {
            int64_t offset = address.offset + part * opcode.typeBytes();
            Operand field = frame.depth == 0 && parameterOffsets.contains(address.name)
                                ? Operand{KernelParameter, parameterOffsets[address.name] + offset}
                                : Operand{'%' + std::to_string(offset) + ':' + std::to_string(opcode.typeBytes()) + owner};
            Operand value = resolve(statement.operands[isLoad ? part : part + 1], frame);
            emit("mov." + opcode.type(), isLoad ? std::vector{value, field} : std::vector{field, value});
        }
    }
};

FlatKernel flatten(const PtxModule& module, const Function& kernel) { return Flattener(module, kernel).flat; }
