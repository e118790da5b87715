#include "driver/context.h"
#include "driver/card.h"
#include "driver/memory.h"
#include <algorithm>
#include <cstdio>

static thread_local Context* currentContext;
static uint64_t openContexts;

void Context::count(const std::function<void(Counts&)>& change) {
    change(counts);
    change(processCounts);
}

void Context::emulate(const std::function<void()>& work) {
    double start = secondsNow();
    work();
    double end = secondsNow();
    count([&](Counts& each) {
        each.kernelSeconds += end - start;
        each.firstWork = each.firstWork > 0 ? each.firstWork : start;
        each.lastWork = end;
    });
}

void Context::drain() {
    bool waited = false;
    for (Stream& stream : streams)
        waited |= stream.drain();
    if (waited)
        countSync();
}

Stream& Context::streamOf(Stream* handle) {
    if (!handle)
        return streams.front();
    auto own = std::ranges::find_if(streams, [&](const Stream& stream) { return &stream == handle; });
    require(own != streams.end(), Status::InvalidHandle, "the stream is destroyed, or of another context");
    return *own;
}

static void requireAlive(const Context* context) {
    require(context, Status::InvalidContext, "the thread has no context");
    require(!context->isDestroyed, Status::ContextDestroyed, "the context is destroyed");
}

Status enterContext(const char* call, const std::function<void(Context&)>& body) {
    return enter(call, [&] {
        requireAlive(currentContext);
        if (currentContext->fault)
            throw *currentContext->fault;
        body(*currentContext);
    });
}

EXPORT Status cuCtxCreate_v2(Context** created, unsigned, int) {
    return enter(__func__, [&] {
        *created = currentContext = new Context;
        currentContext->count([](Counts& each) { each.contexts++; });
        currentContext->counts.mostContexts = 1;
        processCounts.mostContexts = std::max(processCounts.mostContexts, ++openContexts);
    });
}

EXPORT Status cuCtxDestroy_v2(Context* context) {
    return enter(__func__, [&] {
        requireAlive(context);
        context->isDestroyed = true;
        context->streams.clear();
        releaseMemoryOf(*context);
        if (currentContext == context)
            currentContext = nullptr;
        if (--openContexts == 0)
            std::fputs(((setting("M_KERNELS", 0) ? processCounts.kernelLines() : "") + processCounts.totalsLine()).c_str(), stderr);
    });
}

EXPORT Status cuCtxSetCurrent(Context* context) {
    return enter(__func__, [&] {
        if (context)
            requireAlive(context);
        currentContext = context;
    });
}

EXPORT Status cuCtxSynchronize() { return enterContext(__func__, &Context::drain); }

EXPORT Status cuCtxGetCacheConfig(int* preference) {
    return enterContext(__func__, [&](Context&) { *preference = 0; });
}

EXPORT Status cuCtxGetSharedMemConfig(int* bankSize) {
    return enterContext(__func__, [&](Context&) { *bankSize = 0; });
}

/// For tests: the lines of counts of one context, open or closed. The text lasts until the thread's next call.
EXPORT const char* standInCounts(const Context* context) {
    static thread_local std::string lines;
    enter(__func__, [&] { lines = context->counts.kernelLines() + context->counts.totalsLine(); });
    return lines.c_str();
}
