#include "instructions/instruction_set.h"
#include "ptx/opcode.h"
#include "ptx/passes.h"
#include "warp/specials.h"

class BlockBuilder {
public:
    explicit BlockBuilder(const FlatKernel& kernel) {
        program.parameterBytes = kernel.parameterBytes;
        program.staticSharedBytes = kernel.staticSharedBytes;
        program.localBytes = kernel.localBytes;
        current = newBlock();
        for (const Statement& statement : kernel.statements)
            add(statement);
        for (const auto& [label, block] : labels)
            if (std::ranges::count(placedBlocks, block) == 0)
                refusePtx("there is no label " + label);
    }

    Program program;

private:
    std::map<std::string, int> labels, registersByName;
    std::vector<int> placedBlocks;
    int current;

    int newBlock() {
        program.blocks.emplace_back();
        return program.blocks.size() - 1;
    }

    int blockAt(const std::string& label) { return labels.contains(label) ? labels[label] : labels[label] = newBlock(); }

    /// Ends the current block, and goes on in its successor.
    void endBlock(Exit exit, int next) {
        program.blocks[current].exit = exit;
        program.blocks[current].next = next;
        current = next;
    }

    void startWithWholeWarp() {
        endBlock(Exit::Jump, newBlock());
        program.blocks[current].needsWholeWarp = true;
    }

    void add(const Statement& statement) {
        Opcode opcode(statement.opcode);
        if (statement.opcode.empty()) {
            endBlock(Exit::Jump, blockAt(statement.operands[0].name));
            placedBlocks.push_back(current);
        } else if (opcode.stem() == "bra") {
            addBranch(statement);
        } else if (opcode.stem() == "ret" || opcode.stem() == "exit") {
            endBlock(Exit::Return, newBlock());
        } else if (opcode.key() == "bar" && statement.operands.size() == 1) {
            startWithWholeWarp();
            endBlock(Exit::Barrier, newBlock());
        } else if (opcode.key().starts_with("bar.red") && statement.operands.size() == 3) {
            addInstruction({"bar.vote", {statement.operands[2]}});
            endBlock(Exit::Barrier, newBlock());
            addInstruction({statement.opcode, {statement.operands[0]}});
        } else {
            addInstruction(statement);
        }
    }

    void addBranch(const Statement& branch) {
        int target = blockAt(branch.operands[0].name), following = newBlock();
        if (branch.guard.empty()) {
            endBlock(Exit::Jump, target);
        } else {
            program.blocks[current].predicate = registerOf({branch.guard}, Width::Predicate, branch);
            program.blocks[current].taken = branch.guardIsNegated ? following : target;
            endBlock(Exit::Branch, branch.guardIsNegated ? target : following);
        }
        current = following;
    }

    void addInstruction(const Statement& statement) {
        Opcode opcode(statement.opcode);
        auto known = instructionSet().forms.find(opcode.key());
        if (known == instructionSet().forms.end())
            refusePtx("the stand-in does not know the instruction " + statement.opcode);
        const Form& form = known->second;
        if (statement.operands.size() != form.outputs.size() + form.inputs.size())
            refusePtx("the stand-in knows " + statement.opcode + " only with another number of operands");

        Instruction instruction;
        instruction.run = form.run;
        instruction.hasEffect = form.hasEffect || opcode.has("volatile");
        instruction.opcode = statement.opcode;
        auto operand = statement.operands.begin();
        for (Width width : form.outputs)
            instruction.outputs[instruction.outputCount++] = registerOf(*operand++, width, statement);
        if (opcode.touchesMemory())
            instruction.displacement = operand->offset + (opcode.has("shared") ? SharedWindow : opcode.has("local") ? LocalWindow : 0);
        for (Width width : form.inputs)
            instruction.inputs[instruction.inputCount++] = registerOf(*operand++, width, statement);

        if (form.needsWholeWarp)
            startWithWholeWarp();
        program.blocks[current].instructions.push_back(instruction);
    }

    /// Floats are written as their bits, after `0f` or `0d`.
    static uint64_t literalBits(const std::string& text) {
        bool isFloat = text.size() > 2 && text[0] == '0' && std::string_view("fFdD").find(text[1]) != std::string_view::npos;
        char* end;
        uint64_t bits = isFloat ? std::strtoull(&text[2], &end, 16) : std::strtoull(text.c_str(), &end, 0);
        if (*end != 0)
            refusePtx("the stand-in cannot read the number " + text);
        return bits;
    }

    static Register describe(const Operand& operand, Width width, const Statement& user) {
        std::string name = operand.name.substr(0, operand.name.find('@'));
        auto special = std::ranges::find(SpecialRegisters, name, &SpecialRegister::name);
        if (special != SpecialRegisters.end())
            return {Width::Bits32, Source::Special, uint64_t(special - SpecialRegisters.begin())};
        if (name == KernelParameter)
            return {width, Source::Parameter, uint64_t(operand.offset), Opcode(user.opcode).typeBytes()};
        if (std::isdigit(name[0]) || name[0] == '-')
            return {width, Source::Literal, literalBits(name)};

        // A declared register has a number in its name, and a special one that is missing above has none.
        if (name[0] != '%' || name.find_first_of("0123456789(") == std::string::npos)
            refusePtx("the stand-in does not know the operand " + name + " of " + user.opcode);
        return {width};
    }

    int registerOf(const Operand& operand, Width width, const Statement& user) {
        Register described = describe(operand, width, user);
        std::string name = operand.name;
        if (described.source != Source::Computed)
            for (uint64_t trait : {uint64_t(described.source), uint64_t(width), described.value, uint64_t(described.parameterBytes)})
                name += ' ' + std::to_string(trait);

        auto [entry, isNew] = registersByName.try_emplace(name, program.registers.size());
        if (isNew)
            program.registers.push_back(described);
        if (program.registers[entry->second].width != width)
            refusePtx(user.opcode + " uses " + operand.name + " at another width than it has");
        return entry->second;
    }
};

Program buildBlocks(const FlatKernel& kernel) { return BlockBuilder(kernel).program; }
