#include "instructions/access.h"
#include "instructions/lanewise.h"
#include "instructions/operations.h"

/// Lanes take their turns from the lowest. `red` is `atom` without an output.
template <class T, class Update> static void updateInTurn(const Instruction& instruction, Warp& warp, Update update) {
    forEachAccess(instruction, warp, sizeof(T), [&](const Access& access) {
        forEachLane(access.lanes, [&](int lane) {
            T old = *access.at<T>(lane);
            *access.at<T>(lane) = update(old, lane);
            if (instruction.outputCount > 0)
                warp.cells<T>(instruction.outputs[0])[lane] = toCell(old);
        });
    });
}

template <class T, T (*Operation)(T, T)> static void combineAtomically(const Instruction& instruction, Warp& warp) {
    Input<T> operand(warp, instruction.inputs[1]);
    updateInTurn<T>(instruction, warp, [&](T old, int lane) { return Operation(old, operand[lane]); });
}

template <class T> static void compareAndSwap(const Instruction& instruction, Warp& warp) {
    Input<T> expected(warp, instruction.inputs[1]), replacement(warp, instruction.inputs[2]);
    updateInTurn<T>(instruction, warp, [&](T old, int lane) { return old == expected[lane] ? replacement[lane] : old; });
}

template <class T> static T replaced(T, T replacement) { return replacement; }

template <class T, T (*Operation)(T, T)> static void addAtomic(InstructionSet& set, const std::string& name, const char* kinds) {
    Form form{.run = combineAtomically<T, Operation>, .outputs = {}, .inputs = {Width::Bits64, WidthOf<T>}, .hasEffect = true};
    set.add("red." + name, kinds, sizeof(T), form);
    form.outputs = {WidthOf<T>};
    set.add("atom." + name, kinds, sizeof(T), form);
}

template <class T, class Floating> static void addAtomicsOf(InstructionSet& set) {
    using Signed = std::make_signed_t<T>;
    addAtomic<T, sum>(set, "add", "us");
    addAtomic<Floating, sum>(set, "add", "f");
    addAtomic<T, least>(set, "min", "u");
    addAtomic<Signed, least>(set, "min", "s");
    addAtomic<T, greatest>(set, "max", "u");
    addAtomic<Signed, greatest>(set, "max", "s");
    addAtomic<T, bitsOfBoth>(set, "and", "b");
    addAtomic<T, bitsOfEither>(set, "or", "b");
    addAtomic<T, bitsOfOne>(set, "xor", "b");
    addAtomic<T, replaced>(set, "exch", "b");
    set.add("atom.cas", "b", sizeof(T),
            {.run = compareAndSwap<T>, .outputs = {WidthOf<T>}, .inputs = {Width::Bits64, WidthOf<T>, WidthOf<T>}, .hasEffect = true});
}

void addAtomics(InstructionSet& set) {
    addAtomicsOf<uint32_t, float>(set);
    addAtomicsOf<uint64_t, double>(set);
}
