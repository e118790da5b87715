#pragma once
#include "warp/warp.h"
#include <map>
#include <utility>

/// What runs an opcode, and its operands: the outputs come first.
struct Form {
    Handler run;
    std::vector<Width> outputs, inputs;
    bool hasEffect = false;
    bool needsWholeWarp = false;
};

/// By opcode, without the state space and the qualifiers that change no result here.
struct InstructionSet {
    std::map<std::string, Form> forms;

    /// Adds the opcode for each of the kinds of type, such as "us" for `.u32` and `.s32`.
    void add(const std::string& stem, std::string_view kinds, size_t bytes, const Form& form);
};

void addArithmetic(InstructionSet& set);
void addBitOperations(InstructionSet& set);
void addComparisons(InstructionSet& set);
void addConversions(InstructionSet& set);
void addLoadsAndStores(InstructionSet& set);
void addAtomics(InstructionSet& set);
void addCollectives(InstructionSet& set);

const InstructionSet& instructionSet();

template <class T> constexpr const char* KindOf = std::is_floating_point_v<T> ? "f" : std::is_signed_v<T> ? "s" : "u";
