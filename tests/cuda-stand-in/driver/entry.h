#pragma once
#include "warp/failure.h"
#include <functional>

#define EXPORT extern "C" [[gnu::visibility("default")]]

/// Runs a call to the driver, one at a time in the process, and turns a failure into its result code.
Status enter(const char* call, const std::function<void()>& body);

inline void require(bool condition, Status status, const char* reason) {
    if (!condition)
        throw Failure{status, reason};
}
