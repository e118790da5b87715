#include "driver/entry.h"
#include <cstdio>
#include <mutex>
#include <stdexcept>

static std::mutex driverLock;
static thread_local Failure lastFailure{Status::Success};

Status enter(const char* call, const std::function<void()>& body) {
    std::lock_guard lock(driverLock);
    try {
        body();
        return Status::Success;
    } catch (const Failure& failure) {
        lastFailure = failure;
    } catch (const std::exception& error) {
        lastFailure = {Status::InvalidValue, error.what()};
    }

    if (!lastFailure.reason.empty())
        std::fprintf(stderr, "stand-in: %s: %s\n", call, lastFailure.reason.c_str());
    return lastFailure.status;
}

static const char* textOf(Status status) {
    switch (status) {
    case Status::Success: return "no error";
    case Status::InvalidValue: return "invalid argument";
    case Status::OutOfMemory: return "out of memory";
    case Status::NoDevice: return "no CUDA-capable device is detected";
    case Status::InvalidContext: return "invalid device context";
    case Status::InvalidPtx: return "a PTX JIT compilation failed";
    case Status::InvalidHandle: return "invalid resource handle";
    case Status::NotFound: return "named symbol not found";
    case Status::IllegalAddress: return "an illegal memory access was encountered";
    case Status::LaunchTimedOut: return "the launch timed out and was terminated";
    case Status::ContextDestroyed: return "context is destroyed";
    case Status::AlreadyPageLocked: return "part or all of the requested memory range is already mapped";
    case Status::NotPageLocked: return "pointer does not correspond to a registered memory region";
    case Status::MisalignedAddress: return "misaligned address";
    case Status::LaunchFailed: return "unspecified launch failure";
    case Status::DriverMismatch: return "system has unsupported display driver / cuda driver combination";
    }
    return "unknown error";
}

/// The reason goes with the text, since a test runner hides the standard error.
EXPORT Status cuGetErrorString(Status status, const char** text) {
    static thread_local std::string explained;
    explained = textOf(status);
    if (status == lastFailure.status && !lastFailure.reason.empty())
        explained += " (" + lastFailure.reason + ")";
    *text = explained.c_str();
    return Status::Success;
}
