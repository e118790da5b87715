#pragma once
#include "ptx/syntax.h"
#include "warp/program.h"

/// A kernel as one list of statements. It has no calls, switches or symbols, and only branches have guards.
struct FlatKernel {
    std::vector<Statement> statements;
    int parameterBytes = 0, staticSharedBytes = 0, localBytes = 0;
};

/// The name of an operand that is the kernel's parameter at the operand's offset.
inline const std::string KernelParameter = "(parameter)";

FlatKernel flatten(const PtxModule& module, const Function& kernel);

Program buildBlocks(const FlatKernel& kernel);

/// Sorts the blocks so that lanes which parted meet again as early as they can, when the lowest block always runs first.
void orderBlocks(Program& program);

/// Drops what a card's compiler would drop, measures the need of registers, and lays out the register file.
void allocateRegisters(Program& program);

inline Program translate(const PtxModule& module, const std::string& kernel) {
    Program program = buildBlocks(flatten(module, module.functions.at(kernel)));
    program.name = kernel;
    orderBlocks(program);
    allocateRegisters(program);
    return program;
}

constexpr int roundUp(int value, int unit) { return (value + unit - 1) / unit * unit; }
