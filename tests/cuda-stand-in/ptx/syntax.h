#pragma once
#include "warp/failure.h"
#include <cstdint>
#include <map>
#include <set>
#include <string_view>
#include <vector>

/// A register, symbol or literal; in an address, with what is added to it.
struct Operand {
    std::string name;
    int64_t offset = 0;
};

/// The elements of a vector and the arguments of a call stand among the operands, in their order.
struct Statement {
    /// Empty for a label, whose name is then the only operand.
    std::string opcode;
    std::vector<Operand> operands;
    /// The predicate that it runs under, if any.
    std::string guard = {};
    bool guardIsNegated = false;
};

struct Variable {
    std::string space, name;
    /// No bytes for dynamic shared memory.
    int alignment = 0, bytes = 0;
};

struct Function {
    bool isKernel = false;
    /// What a device function returns comes first.
    std::vector<Variable> parameters;
    std::vector<Variable> variables;
    /// The words of its `.reg` statements. Inline PTX may declare registers of any name.
    std::set<std::string> registers;
    std::vector<Statement> body;
};

struct PtxModule {
    std::map<std::string, Function> functions;
    std::vector<Variable> variables;
};

PtxModule parsePtx(std::string_view text);

[[noreturn]] inline void refusePtx(const std::string& reason) { throw Failure{Status::InvalidPtx, reason}; }
