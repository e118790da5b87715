#include "instructions/lanewise.h"
#include "instructions/operations.h"
#include <algorithm>

template <class T> constexpr uint32_t BitCount = 8 * sizeof(T);

template <class T> static T same(T a) { return a; }

template <class T> static T inverted(T a) { return ~a; }

template <class T> static T selected(T ifTrue, T ifFalse, bool condition) { return condition ? ifTrue : ifFalse; }

// PTX shifts by the whole count, where the host takes it modulo the width.
template <class T> static T shiftedLeft(T a, uint32_t count) { return (a << (count % BitCount<T>)) & -T(count < BitCount<T>); }

template <class T> static T shiftedRight(T a, uint32_t count) {
    if constexpr (std::is_signed_v<T>)
        return a >> std::min(count, BitCount<T> - 1);
    else
        return (a >> (count % BitCount<T>)) & -T(count < BitCount<T>);
}

template <class T> static T reversed(T a) {
    T result = 0;
    for (uint32_t bit = 0; bit < BitCount<T>; bit++)
        result = result << 1 | (a >> bit & 1);
    return result;
}

template <class T> static T bitField(T a, uint32_t start, uint32_t length) {
    uint32_t spare = BitCount<T> - std::min<uint32_t>(uint8_t(length), BitCount<T>);
    return shiftedRight<T>(shiftedLeft<T>(shiftedRight<T>(a, uint8_t(start)), spare), spare);
}

template <class T> static void addBitsOf(InstructionSet& set) {
    using Signed = std::make_signed_t<T>;
    set.add("mov", "busf", sizeof(T), lanewise<same<T>>());
    set.add("selp", "busf", sizeof(T), lanewise<selected<T>>());
    set.add("and", "b", sizeof(T), lanewise<bitsOfBoth<T>>());
    set.add("or", "b", sizeof(T), lanewise<bitsOfEither<T>>());
    set.add("xor", "b", sizeof(T), lanewise<bitsOfOne<T>>());
    set.add("not", "b", sizeof(T), lanewise<inverted<T>>());
    set.add("shl", "b", sizeof(T), lanewise<shiftedLeft<T>>());
    set.add("shr", "bu", sizeof(T), lanewise<shiftedRight<T>>());
    set.add("shr", "s", sizeof(T), lanewise<shiftedRight<Signed>>());
    if constexpr (sizeof(T) >= 4) {
        set.add("popc", "b", sizeof(T), lanewise([](T a) { return std::popcount(a); }));
        set.add("clz", "b", sizeof(T), lanewise([](T a) { return std::countl_zero(a); }));
        set.add("brev", "b", sizeof(T), lanewise<reversed<T>>());
        set.add("bfe", "u", sizeof(T), lanewise<bitField<T>>());
        set.add("bfe", "s", sizeof(T), lanewise<bitField<Signed>>());
    }
}

template <Mask (*Operation)(Mask)> static void onPredicate(const Instruction& instruction, Warp& warp) {
    warp.setPredicate(instruction.outputs[0], Operation(warp.predicate(instruction.inputs[0])));
}

template <Mask (*Operation)(Mask, Mask)> static void onPredicates(const Instruction& instruction, Warp& warp) {
    warp.setPredicate(instruction.outputs[0], Operation(warp.predicate(instruction.inputs[0]), warp.predicate(instruction.inputs[1])));
}

void addBitOperations(InstructionSet& set) {
    addBitsOf<uint16_t>(set);
    addBitsOf<uint32_t>(set);
    addBitsOf<uint64_t>(set);
    set.add("mov", "bus", 1, lanewise<same<uint8_t>>());

    const std::vector one{Width::Predicate}, two{Width::Predicate, Width::Predicate};
    set.forms["mov.pred"] = {onPredicate<same<Mask>>, one, one};
    set.forms["not.pred"] = {onPredicate<inverted<Mask>>, one, one};
    set.forms["and.pred"] = {onPredicates<bitsOfBoth<Mask>>, one, two};
    set.forms["or.pred"] = {onPredicates<bitsOfEither<Mask>>, one, two};
    set.forms["xor.pred"] = {onPredicates<bitsOfOne<Mask>>, one, two};
}
