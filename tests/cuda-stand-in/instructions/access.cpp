#include "instructions/access.h"
#include "warp/failure.h"
#include <algorithm>

constexpr uint32_t SectorBytes = 32, BankBytes = 4, BankRowBytes = 128;

static Region regionAt(uint64_t address, const Group& group) {
    if (address >= LocalWindow)
        return {LocalWindow, uint64_t(group.program.localBytes), Space::Local};
    if (address >= SharedWindow)
        return {SharedWindow, group.shared.size(), Space::Shared};
    return group.globalMemory(address);
}

[[noreturn]] static void failAccess(Status status, const char* fault, const Instruction& instruction, const Warp& warp) {
    throw Failure{status, instruction.opcode + " is " + fault + " in warp " + std::to_string(warp.index) + " of group " +
                              std::to_string(warp.group.index)};
}

/// The lanes that touch a unit of 2^shift bytes which no lower lane touches.
static Mask firstInTheirUnit(const Access& access, int shift) {
    Lanes<uint32_t> units, firstLane;
    for (int lane = 0; lane < WarpSize; lane++) {
        units[lane] = access.offsets[lane] >> shift;
        firstLane[lane] = lane;
    }
#pragma GCC unroll 32
    for (int other = WarpSize - 1; other >= 0; other--)
        for (int lane = 0; lane < WarpSize; lane++)
            firstLane[lane] = units[lane] == units[other] ? other : firstLane[lane];
    return lanesWhere([&](int lane) { return firstLane[lane] == uint32_t(lane); });
}

static uint32_t sectorsOf(const Access& access) {
    switch (access.pattern) {
    case Pattern::Uniform:
        return 1;
    case Pattern::Consecutive:
        return access.offsets.back() / SectorBytes - access.offsets.front() / SectorBytes + 1;
    default:
        return std::popcount(firstInTheirUnit(access, std::countr_zero(SectorBytes)));
    }
}

/// The passes that shared memory takes beyond the fewest for so many words: a bank gives one word a pass.
static uint32_t bankConflictsOf(const Access& access, uint32_t bytes) {
    if (access.pattern != Pattern::Scattered)
        return 0;
    int shift = std::countr_zero(std::max(bytes, BankBytes));
    uint32_t banks = BankRowBytes >> shift, passes = 0;
    Mask distinct = firstInTheirUnit(access, shift);
    std::array<uint8_t, WarpSize> wordsOfBank{};
    forEachLane(distinct, [&](int lane) { passes = std::max<uint32_t>(passes, ++wordsOfBank[access.offsets[lane] >> shift & (banks - 1)]); });
    return passes - (std::popcount(distinct) + banks - 1) / banks;
}

void locate(const Instruction& instruction, Warp& warp, Mask lanes, uint32_t bytes, Access& access) {
    const Lanes<uint64_t>& addresses = warp.cells<uint64_t>(instruction.inputs[0]);
    Group& group = warp.group;
    Region& region = instruction.lastRegion;
    uint64_t firstAddress = addresses[std::countr_zero(lanes)] + instruction.displacement;
    if (!region.holds(firstAddress, bytes)) {
        region = regionAt(firstAddress, group);
        if (!region.holds(firstAddress, bytes))
            failAccess(Status::IllegalAddress, "out of bounds", instruction, warp);
    }

    // One pass gathers every finding as bits, since each sum over the lanes is dear.
    constexpr uint32_t AlignmentBits = 15, Outside = 16, Differs = 32, HasGaps = 64;
    uint64_t toOffset = instruction.displacement - region.start;
    uint32_t first = firstAddress - region.start, last = region.bytes - bytes, findings = 0;
#pragma GCC ivdep
    for (int lane = 0; lane < WarpSize; lane++) {
        uint64_t wide = addresses[lane] + toOffset;
        uint32_t takesPart = -uint32_t((lanes & LaneBits<Mask>[lane]) != 0);
        uint32_t offset = (uint32_t(wide) & takesPart) | (first & ~takesPart), high = uint32_t(wide >> 32) & takesPart;
        access.offsets[lane] = offset;
        findings |= ((offset + uint32_t(region.start)) & (bytes - 1)) | ((high != 0) | (offset > last) ? Outside : 0) |
                    (offset != first ? Differs : 0) | (offset != first + lane * bytes ? HasGaps : 0);
    }

    if (findings & Outside)
        return locate(instruction, warp, lanes & lanesWhere([&](int lane) { return addresses[lane] + toOffset <= last; }), bytes, access);
    if (findings & AlignmentBits)
        failAccess(Status::MisalignedAddress, "misaligned", instruction, warp);

    access.lanes = lanes;
    bool isConsecutive = !(findings & HasGaps) && lanes == AllLanes;
    access.pattern = !(findings & Differs) ? Pattern::Uniform : isConsecutive ? Pattern::Consecutive : Pattern::Scattered;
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
