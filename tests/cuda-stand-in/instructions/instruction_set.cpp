#include "instructions/instruction_set.h"

[[gnu::noinline]] void InstructionSet::add(const std::string& stem, std::string_view kinds, size_t bytes, const Form& form) {
    for (char kind : kinds)
        forms[stem + '.' + kind + std::to_string(8 * bytes)] = form;
}

const InstructionSet& instructionSet() {
    static const InstructionSet all = [] {
        InstructionSet set;
        for (auto add : {addArithmetic, addBitOperations, addComparisons, addConversions, addLoadsAndStores, addAtomics, addCollectives})
            add(set);
        return set;
    }();
    return all;
}
