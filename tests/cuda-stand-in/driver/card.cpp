#include "driver/card.h"
#include "driver/entry.h"
#include "ptx/passes.h"
#include <algorithm>
#include <cstdio>

constexpr int Kilobyte = 1024;

const Multiprocessor& Card::multiprocessor() const {
    static constexpr Multiprocessor newestFirst[] = {
        {120, 1536, 24, 100 * Kilobyte, Kilobyte}, {90, 2048, 32, 228 * Kilobyte, Kilobyte}, {89, 1536, 24, 100 * Kilobyte, Kilobyte},
        {86, 1536, 16, 100 * Kilobyte, Kilobyte},  {80, 2048, 32, 164 * Kilobyte, Kilobyte}, {75, 1024, 16, 64 * Kilobyte, 0},
        {INT32_MIN, 2048, 32, 96 * Kilobyte, 0},
    };
    return *std::ranges::find_if(newestFirst, [&](const Multiprocessor& each) { return each.computeCapability <= computeCapability; });
}

int estimatedRegisters(const Program& program) {
    constexpr int ForTemporaries = 8, MostRegisters = 255;
    return std::min(program.liveWords + ForTemporaries, MostRegisters);
}

int Card::residentGroups(const Program& program, int groupSize, int dynamicSharedBytes) const {
    constexpr int RegisterUnit = 8, SharedUnit = 128;
    const Multiprocessor& limits = multiprocessor();
    int threads = roundUp(groupSize, WarpSize);
    int sharedBytes = roundUp(std::max(program.staticSharedBytes + dynamicSharedBytes + limits.reservedSharedBytes, 1), SharedUnit);

    // The compiler spills registers rather than let no group fit.
    int byRegisters = std::max(Multiprocessor::Registers / (roundUp(estimatedRegisters(program), RegisterUnit) * threads), 1);
    return std::min({limits.groups, limits.threads / threads, limits.sharedBytes / sharedBytes, byRegisters});
}

double Card::occupancy(const Program& program, int groupSize, int dynamicSharedBytes) const {
    return double(residentGroups(program, groupSize, dynamicSharedBytes)) * roundUp(groupSize, WarpSize) / multiprocessor().threads;
}

/// By NVIDIA's numbers. Of the other attributes, most ask whether the card can do something.
static int attributeOf(int attribute) {
    enum {
        GroupSize = 1, GroupWidth, GroupHeight, GroupDepth, GridWidth, GridHeight, GridDepth, GroupSharedBytes, ConstantBytes, WarpLanes,
        Multiprocessors = 16, TccDriver = 35, UnitThreads = 39, MajorCapability = 75, MinorCapability, UnitSharedBytes = 81,
    };
    switch (attribute) {
    case GroupSize: case GroupWidth: case GroupHeight: return MostThreadsInGroup;
    case GroupDepth: return MostGroupDepth;
    case GridWidth: return INT32_MAX;
    case GridHeight: case GridDepth: return MostGridHeight;
    case GroupSharedBytes: return MostSharedBytesInGroup;
    case ConstantBytes: return 64 * Kilobyte;
    case WarpLanes: return WarpSize;
    case Multiprocessors: return card.multiprocessors;
    case TccDriver: return 0;
    case UnitThreads: return card.multiprocessor().threads;
    case MajorCapability: return card.computeCapability / 10;
    case MinorCapability: return card.computeCapability % 10;
    case UnitSharedBytes: return card.multiprocessor().sharedBytes;
    default: return 1;
    }
}

template <class T> static Status answer(T* result, T value) {
    *result = value;
    return Status::Success;
}

EXPORT Status cuInit(unsigned) { return Status(setting("M_INIT", 0)); }

EXPORT Status cuDriverGetVersion(int* version) { return answer(version, setting("M_DRV", 13000)); }

EXPORT Status cuDeviceGetCount(int* count) { return answer(count, 1); }

EXPORT Status cuDeviceGet(int* device, int ordinal) { return answer(device, ordinal); }

EXPORT Status cuDeviceTotalMem_v2(uint64_t* bytes, int) { return answer(bytes, card.memoryBytes); }

EXPORT Status cuDeviceGetAttribute(int* value, int attribute, int) { return answer(value, attributeOf(attribute)); }

EXPORT Status cuDeviceGetName(char* name, int length, int) {
    std::snprintf(name, length, "Stand-in RTX");
    return Status::Success;
}
