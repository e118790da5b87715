#include "driver/context.h"
#include <memory>

bool Stream::drain(const std::function<bool()>& isDone) {
    if (queued.empty() || isDone())
        return false;
    try {
        context->emulate([&] {
            for (; !queued.empty() && !isDone(); queued.pop_front())
                queued.front()();
        });
    } catch (const Failure& failure) {
        context->fault = failure;
        throw;
    }
    return true;
}

EXPORT Status cuStreamCreate(Stream** created, unsigned) {
    return enterContext(__func__, [&](Context& context) { *created = &context.streams.emplace_back(&context); });
}

EXPORT Status cuStreamCreateWithPriority(Stream** created, unsigned flags, int) { return cuStreamCreate(created, flags); }

EXPORT Status cuStreamDestroy_v2(Stream* handle) {
    return enterContext(__func__, [&](Context& context) {
        context.streamOf(handle).drain();
        context.streams.remove_if([&](const Stream& stream) { return &stream == handle; });
    });
}

EXPORT Status cuStreamSynchronize(Stream* handle) {
    return enterContext(__func__, [&](Context& context) {
        // ILGPU waits on the default stream after each upload of an instance's data, which is no round trip of a search.
        if (context.streamOf(handle).drain() || handle)
            context.countSync();
    });
}

/// A place in a stream, and when the stream passed it.
struct Mark {
    Stream* stream;
    std::optional<double> passedAt = {};
};

struct Event {
    std::shared_ptr<Mark> mark;
};

EXPORT Status cuEventCreate(Event** created, unsigned) {
    return enterContext(__func__, [&](Context&) { *created = new Event; });
}

EXPORT Status cuEventDestroy_v2(Event* event) {
    return enterContext(__func__, [&](Context&) { delete event; });
}

EXPORT Status cuEventRecord(Event* event, Stream* handle) {
    return enterContext(__func__, [&](Context& context) {
        event->mark = std::make_shared<Mark>(handle);
        context.streamOf(handle).queued.push_back([mark = event->mark] { mark->passedAt = secondsNow(); });
    });
}

EXPORT Status cuEventSynchronize(Event* event) {
    return enterContext(__func__, [&](Context& context) {
        if (event->mark && !event->mark->passedAt) {
            context.streamOf(event->mark->stream).drain([&] { return event->mark->passedAt.has_value(); });
            context.countSync();
        }
    });
}

/// Nothing runs unless the host waits, so to ask is to wait.
EXPORT Status cuEventQuery(Event* event) { return cuEventSynchronize(event); }

EXPORT Status cuEventElapsedTime(float* milliseconds, Event* start, Event* end) {
    return enterContext(__func__, [&](Context&) {
        for (const Event* event : {start, end})
            require(event->mark && event->mark->passedAt, Status::InvalidHandle, "the host has not waited for the event");
        *milliseconds = 1000 * (*end->mark->passedAt - *start->mark->passedAt);
    });
}
