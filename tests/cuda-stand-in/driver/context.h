#pragma once
#include "driver/counts.h"
#include "driver/entry.h"
#include <deque>
#include <list>
#include <optional>

struct Context;

/// Work waits here until the host waits for it, so a host that reads a result too early gets none.
struct Stream {
    Context* context;
    std::deque<std::function<void()>> queued = {};

    /// Runs what is queued, until the condition holds. Returns whether there was anything to run.
    bool drain(const std::function<bool()>& isDone = [] { return false; });
};

/// Never freed, so that a call with one that was destroyed can be refused, and its counts can still be read.
struct Context {
    bool isDestroyed = false;
    /// After a fault in a kernel, every call fails with it.
    std::optional<Failure> fault;
    /// The first is the default stream.
    std::list<Stream> streams{{this}};
    Counts counts;

    /// Changes the counts of this context and those of the process.
    void count(const std::function<void(Counts&)>& change);

    /// Runs what a card would do by itself, and keeps its time out of the host's.
    void emulate(const std::function<void()>& work);

    void countSync() {
        count([](Counts& each) { each.syncs++; });
    }

    /// Waits for all streams, as a card does before it gives anything up.
    void drain();

    Stream& streamOf(Stream* handle);
};

inline Counts processCounts;

/// As `enter`, for a call that needs the thread's context to be alive and sound.
Status enterContext(const char* call, const std::function<void(Context&)>& body);
