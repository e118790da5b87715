#include "warp/specials.h"
#include <algorithm>
#include <cstring>
#include <utility>

static void preset(Warp& warp, const Register& target) {
    uint64_t value = target.value;
    if (target.source == Source::Parameter) {
        value = 0;
        std::memcpy(&value, &warp.group.launch.parameters[target.value], target.parameterBytes);
    }

    if (target.source == Source::Special)
        assign(warp.cells<uint32_t>(target.offset), AllLanes, [&](int lane) { return SpecialRegisters[value].valueOf(warp, lane); });
    else if (target.width == Width::Predicate)
        warp.predicate(target.offset) = value != 0 ? AllLanes : 0;
    else if (target.width == Width::Bits32)
        warp.cells<uint32_t>(target.offset).fill(value);
    else
        warp.cells<uint64_t>(target.offset).fill(value);
}

static std::vector<Warp> createWarps(Group& group) {
    const Program& program = group.program;
    Lanes<uint32_t> garbage;
    std::memset(&garbage, static_cast<int>(Garbage), sizeof garbage);
    std::vector<Warp> warps;
    for (int index = 0; uint64_t(index) * WarpSize < group.launch.group.count(); index++) {
        std::vector registerFile(program.registerFileBytes / sizeof garbage, garbage);
        warps.push_back({group, index, std::move(registerFile), std::vector(program.localBytes * WarpSize, Garbage)});
        for (const Register& each : program.registers)
            if (each.source != Source::Computed)
                preset(warps.back(), each);
    }
    return warps;
}

/// Each warp runs as far ahead of the next as the barriers let it, which shows up a barrier that is missing.
static void runGroup(Group& group, std::vector<Warp>& warps) {
    std::ranges::fill(group.shared, Garbage);
    for (Warp& warp : warps) {
        uint64_t threadsLeft = group.launch.group.count() - warp.index * WarpSize;
        warp.active = threadsLeft >= WarpSize ? AllLanes : LaneBits<Mask>[threadsLeft] - 1;
        warp.block = 0;
    }

    while (std::ranges::any_of(warps, &Warp::active)) {
        for (Warp& warp : warps)
            warp.advance();
        group.released = std::exchange(group.arriving, {});
    }
}

Work runGrid(const Program& program, const Launch& launch, const GlobalMemory& globalMemory) {
    for (const Block& block : program.blocks)
        for (const Instruction& instruction : block.instructions)
            instruction.lastRegion = {};

    std::vector<Register> groupIndices;
    for (const Register& each : program.registers)
        if (each.source == Source::Special && SpecialRegisters[each.value].differsByGroup)
            groupIndices.push_back(each);

    Group group{program, launch, globalMemory, std::vector<std::byte>(program.staticSharedBytes + launch.dynamicSharedBytes)};
    std::vector<Warp> warps = createWarps(group);
    for (; group.index < launch.grid.count(); group.index++) {
        for (const Register& each : groupIndices) {
            uint32_t value = SpecialRegisters[each.value].valueOf(warps[0], 0);
            for (Warp& warp : warps)
                warp.cells<uint32_t>(each.offset).fill(value);
        }
        runGroup(group, warps);
    }
    return group.work;
}
