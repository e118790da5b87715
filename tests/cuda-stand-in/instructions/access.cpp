#include "instructions/access.h"
#include "warp/failure.h"
#include <algorithm>

constexpr uint32_t SectorBytes = 32, BankBytes = 4, BankRowBytes = 128;

[[gnu::noinline]] static Region regionAt(uint64_t address, const Group& group) {
    if (address >= LocalWindow)
        return {LocalWindow, uint64_t(group.program.localBytes), Space::Local};
    if (address >= SharedWindow)
        return {SharedWindow, group.shared.size(), Space::Shared};
    return group.globalMemory(address);
}

[[noreturn, gnu::noinline]] static void failAccess(Status status, const char* fault, const Instruction& instruction, const Warp& warp) {
    throw Failure{status, instruction.opcode + " is " + fault + " in warp " + std::to_string(warp.index) + " of group " +
                              std::to_string(warp.group.index)};
}

static uint32_t sectorsOf(const Access& access) {
    if (access.pattern == Pattern::Uniform)
        return 1;
    if (access.pattern == Pattern::Consecutive && access.lanes == AllLanes)
        return access.offsets.back() / SectorBytes - access.offsets.front() / SectorBytes + 1;
    uint32_t sectors = 0;
    for (Mask left = access.lanes; left != 0; sectors++) {
        uint32_t offset = access.offsets[std::countr_zero(left)];
        left &= lanesWhere([&](int lane) { return (access.offsets[lane] ^ offset) >= SectorBytes; });
    }
    return sectors;
}

/// The passes that shared memory takes beyond the fewest for so many words: a bank gives one word a pass, to any number of lanes.
static uint32_t bankConflictsOf(const Access& access, uint32_t bytes) {
    if (access.pattern != Pattern::Scattered)
        return 0;
    int shift = std::countr_zero(std::max(bytes, BankBytes));
    uint32_t banks = BankRowBytes >> shift, passes = 0, words = 0;
    std::array<uint8_t, WarpSize> wordsOfBank{};
    forEachLane(access.lanes, [&](int lane) {
        uint32_t word = access.offsets[lane] >> shift;
        if (std::countr_zero(access.lanes & lanesWhere([&](int other) { return access.offsets[other] >> shift == word; })) != lane)
            return;
        words++;
        passes = std::max<uint32_t>(passes, ++wordsOfBank[word & (banks - 1)]);
    });
    return passes - (words + banks - 1) / banks;
}

/// Sets the lanes, offsets and pattern, and returns whether all places are aligned. The two simple patterns are the most common.
static bool findPlaces(const Instruction& instruction, Warp& warp, Mask lanes, uint32_t bytes, Access& access) {
    const Lanes<uint64_t>& addresses = warp.cells<uint64_t>(instruction.inputs[0]);
    const Region& region = instruction.lastRegion;
    uint64_t toOffset = instruction.displacement - region.start, lastPlace = region.bytes - bytes;
    int firstLane = std::countr_zero(lanes);
    uint32_t first = addresses[firstLane] + toOffset, rowStart = first - firstLane * bytes, skew = region.start;
    Lanes<uint32_t> offsets;
    for (int lane = 0; lane < WarpSize; lane++)
        offsets[lane] = addresses[lane] + toOffset;
    access.lanes = lanes &= lanesWhere([&](int lane) { return addresses[lane] + toOffset <= lastPlace; });

    auto holdsInAll = [&](auto test) { return (lanes & ~lanesWhere(test)) == 0; };
    bool rowFits = rowStart <= first && rowStart + uint64_t{WarpSize} * bytes <= region.bytes;
    if (holdsInAll([&](int lane) { return offsets[lane] == first; })) {
        access.pattern = Pattern::Uniform;
        assign(access.offsets, AllLanes, [&](int) { return first; });
    } else if (rowFits && holdsInAll([&](int lane) { return offsets[lane] == rowStart + lane * bytes; })) {
        access.pattern = Pattern::Consecutive;
        assign(access.offsets, AllLanes, [&](int lane) { return rowStart + lane * bytes; });
    } else {
        access.pattern = Pattern::Scattered;
        assign(access.offsets, AllLanes, [&](int lane) { return lanes & LaneBits<Mask>[lane] ? offsets[lane] : first; });
        return holdsInAll([&](int lane) { return ((offsets[lane] + skew) & (bytes - 1)) == 0; });
    }
    return ((first + skew) & (bytes - 1)) == 0;
}

[[gnu::flatten]] void locate(const Instruction& instruction, Warp& warp, Mask lanes, uint32_t bytes, Access& access) {
    Group& group = warp.group;
    Region& region = instruction.lastRegion;
    uint64_t firstAddress = warp.cells<uint64_t>(instruction.inputs[0])[std::countr_zero(lanes)] + instruction.displacement;
    if (!region.holds(firstAddress, bytes)) {
        region = regionAt(firstAddress, group);
        if (!region.holds(firstAddress, bytes))
            failAccess(Status::IllegalAddress, "out of bounds", instruction, warp);
    }

    if (!findPlaces(instruction, warp, lanes, bytes, access))
        failAccess(Status::MisalignedAddress, "misaligned", instruction, warp);

    if (region.space == Space::Global) {
        access.base = reinterpret_cast<std::byte*>(region.start);
        group.work.globalAccesses++;
        group.work.sectors += sectorsOf(access);
    } else if (region.space == Space::Shared) {
        access.base = group.shared.data();
        group.work.sharedAccesses++;
        group.work.bankConflicts += bankConflictsOf(access, bytes);
    } else {
        access.base = warp.local.data();
        access.pattern = Pattern::Scattered;
        for (int lane = 0; lane < WarpSize; lane++)
            access.offsets[lane] += lane * region.bytes;
    }
}
