#include "driver/memory.h"
#include "driver/card.h"
#include <cstring>

struct Allocation {
    Region region;
    MemoryKind kind;
    Context* context;
    /// False for the host's own memory, which is only locked.
    bool isOwned;
};

static std::map<uint64_t, Allocation> allocationsByStart;

static uint64_t addressOf(const void* pointer) { return reinterpret_cast<uint64_t>(pointer); }

/// The last allocation that overlaps these bytes, or null.
static const Allocation* allocationOver(uint64_t address, uint64_t bytes) {
    auto after = allocationsByStart.lower_bound(address + bytes);
    if (after == allocationsByStart.begin())
        return nullptr;
    const Allocation& before = std::prev(after)->second;
    return before.region.start + before.region.bytes > address ? &before : nullptr;
}

MemoryKind kindOfMemory(const Context& context, const void* address, size_t bytes) {
    const Allocation* found = allocationOver(addressOf(address), 1);
    if (!found)
        return MemoryKind::Pageable;
    require(found->region.holds(addressOf(address), bytes), Status::InvalidValue, "the bytes run past the end of their allocation");
    require(found->context == &context || found->kind != MemoryKind::Device, Status::InvalidValue, "the memory is another context's");
    return found->kind;
}

Region globalRegionAt(const Context& context, uint64_t address) {
    const Allocation* found = allocationOver(address, 1);
    return found && found->context == &context ? found->region : Region{};
}

static void* allocate(Context& context, size_t bytes, MemoryKind kind) {
    // Filling a large array would take from the host all the memory that a kernel never touches.
    constexpr size_t Alignment = 256, MostGarbageBytes = 4 << 20;
    require(bytes > 0, Status::InvalidValue, "no bytes were asked for");
    require(bytes <= UINT32_MAX, Status::OutOfMemory, "the stand-in has no arrays of 4 GB");
    void* memory = nullptr;
    context.emulate([&] {
        // The gap keeps an access just past the end from landing in the next allocation.
        memory = std::aligned_alloc(Alignment, (bytes / Alignment + 2) * Alignment);
        require(memory, Status::OutOfMemory, "the host has no memory left");
        std::memset(memory, static_cast<int>(Garbage), std::min(bytes, MostGarbageBytes));
    });
    allocationsByStart[addressOf(memory)] = {{addressOf(memory), bytes}, kind, &context, true};
    return memory;
}

static void release(Allocation allocation) {
    if (allocation.kind == MemoryKind::Device)
        allocation.context->count([&](Counts& each) { each.bytesHeld -= allocation.region.bytes; });
    if (allocation.isOwned)
        std::free(reinterpret_cast<void*>(allocation.region.start));
    allocationsByStart.erase(allocation.region.start);
}

static void releaseAt(Context& context, void* start, MemoryKind kind, bool isOwned) {
    auto found = allocationsByStart.find(addressOf(start));
    bool isKnown = found != allocationsByStart.end() && found->second.kind == kind && found->second.isOwned == isOwned;
    require(isKnown, isOwned ? Status::InvalidValue : Status::NotPageLocked, "no such memory starts at this address");
    context.drain();
    release(found->second);
}

void releaseMemoryOf(Context& context) {
    for (const auto& [start, allocation] : std::map(allocationsByStart))
        if (allocation.context == &context)
            release(allocation);
}

EXPORT Status cuMemAlloc_v2(void** memory, size_t bytes) {
    return enterContext(__func__, [&](Context& context) {
        if (processCounts.bytesHeld + bytes > card.memoryBytes)
            throw Failure{Status::OutOfMemory};
        *memory = allocate(context, bytes, MemoryKind::Device);
        context.count([&](Counts& each) { each.mostBytesHeld = std::max(each.mostBytesHeld, each.bytesHeld += bytes); });
    });
}

EXPORT Status cuMemFree_v2(void* memory) {
    return enterContext(__func__, [&](Context& context) {
        if (memory)
            releaseAt(context, memory, MemoryKind::Device, true);
    });
}

EXPORT Status cuMemAllocHost_v2(void** memory, size_t bytes) {
    return enterContext(__func__, [&](Context& context) { *memory = allocate(context, bytes, MemoryKind::PageLocked); });
}

EXPORT Status cuMemFreeHost(void* memory) {
    return enterContext(__func__, [&](Context& context) { releaseAt(context, memory, MemoryKind::PageLocked, true); });
}

EXPORT Status cuMemHostRegister_v2(void* memory, size_t bytes, unsigned) {
    return enterContext(__func__, [&](Context& context) {
        require(!allocationOver(addressOf(memory), bytes), Status::AlreadyPageLocked, "some of the memory is locked already");
        allocationsByStart[addressOf(memory)] = {{addressOf(memory), bytes}, MemoryKind::PageLocked, &context, false};
    });
}

EXPORT Status cuMemHostUnregister(void* memory) {
    return enterContext(__func__, [&](Context& context) { releaseAt(context, memory, MemoryKind::PageLocked, false); });
}

EXPORT Status cuMemHostGetDevicePointer_v2(void** onDevice, void* onHost, unsigned) {
    return enterContext(__func__, [&](Context& context) {
        require(kindOfMemory(context, onHost, 1) == MemoryKind::PageLocked, Status::InvalidValue, "the memory is not locked");
        *onDevice = onHost;
    });
}

EXPORT Status cuMemGetInfo_v2(size_t* freeBytes, size_t* allBytes) {
    return enterContext(__func__, [&](Context&) {
        *freeBytes = card.memoryBytes - processCounts.bytesHeld;
        *allBytes = card.memoryBytes;
    });
}
