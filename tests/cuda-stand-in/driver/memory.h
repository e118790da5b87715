#pragma once
#include "driver/context.h"

enum class MemoryKind { Pageable, PageLocked, Device };

/// Where so many bytes from an address lie. Fails if they run out of device memory, or lie in another context's.
MemoryKind kindOfMemory(const Context& context, const void* address, size_t bytes);

/// The device or page-locked memory of the context that an address lies in, or an empty region.
Region globalRegionAt(const Context& context, uint64_t address);

void releaseMemoryOf(Context& context);
