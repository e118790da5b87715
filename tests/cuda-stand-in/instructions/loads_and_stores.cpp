#include "instructions/access.h"
#include "instructions/instruction_set.h"

template <class T, int Count> static void load(const Instruction& instruction, Warp& warp) {
    forEachAccess(instruction, warp, Count * sizeof(T), [&](const Access& access) {
        for (int part = 0; part < Count; part++) {
            Lanes<Cell<T>>& target = warp.cells<T>(instruction.outputs[part]);
            const T* first = access.at<T>(0) + part;
            if (access.pattern == Pattern::Uniform)
                assign(target, access.lanes, [value = toCell(*first)](int) { return value; });
            else if (access.pattern == Pattern::Consecutive)
                assign(target, access.lanes, [&](int lane) { return toCell(first[lane * Count]); });
            else
                assign(target, access.lanes, [&](int lane) { return toCell(access.at<T>(lane)[part]); });
        }
    });
}

template <class T, int Count> static void store(const Instruction& instruction, Warp& warp) {
    forEachAccess(instruction, warp, Count * sizeof(T), [&](const Access& access) {
        for (int part = 0; part < Count; part++) {
            const Lanes<Cell<T>>& values = warp.cells<T>(instruction.inputs[1 + part]);
            if (access.pattern == Pattern::Consecutive && access.lanes == AllLanes) {
                T* first = access.at<T>(0) + part;
#pragma GCC ivdep
                for (int lane = 0; lane < WarpSize; lane++)
                    first[lane * Count] = values[lane];
            } else {
                forEachLane(access.lanes, [&](int lane) { access.at<T>(lane)[part] = values[lane]; });
            }
        }
    });
}

template <class T, int Count> static void addVector(InstructionSet& set, const std::string& suffix) {
    using Signed = std::conditional_t<(sizeof(T) < 4), std::make_signed_t<T>, T>;
    std::vector<Width> values(Count, WidthOf<T>), addressAndValues(1 + Count, WidthOf<T>);
    addressAndValues[0] = Width::Bits64;
    set.add("ld" + suffix, "buf", sizeof(T), {load<T, Count>, values, {Width::Bits64}});
    set.add("ld" + suffix, "s", sizeof(T), {load<Signed, Count>, values, {Width::Bits64}});
    set.add("st" + suffix, "busf", sizeof(T), {.run = store<T, Count>, .outputs = {}, .inputs = addressAndValues, .hasEffect = true});
}

template <class T> static void addVectors(InstructionSet& set) {
    addVector<T, 1>(set, "");
    addVector<T, 2>(set, ".v2");
    if constexpr (sizeof(T) < 8)
        addVector<T, 4>(set, ".v4");
}

void addLoadsAndStores(InstructionSet& set) {
    addVectors<uint8_t>(set);
    addVectors<uint16_t>(set);
    addVectors<uint32_t>(set);
    addVectors<uint64_t>(set);

    // Every write is seen at once here.
    set.forms["membar"] = {.run = [](const Instruction&, Warp&) {}, .outputs = {}, .inputs = {}, .hasEffect = true};
}
