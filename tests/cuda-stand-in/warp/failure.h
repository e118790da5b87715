#pragma once
#include <string>

/// The driver's result codes, by NVIDIA's numbers.
enum class Status {
    Success = 0,
    InvalidValue = 1,
    OutOfMemory = 2,
    NoDevice = 100,
    InvalidContext = 201,
    InvalidPtx = 218,
    InvalidHandle = 400,
    NotFound = 500,
    IllegalAddress = 700,
    LaunchTimedOut = 702,
    ContextDestroyed = 709,
    AlreadyPageLocked = 712,
    NotPageLocked = 713,
    MisalignedAddress = 716,
    LaunchFailed = 719,
    DriverMismatch = 803,
};

/// Thrown anywhere, and turned into a result code where the call leaves the driver.
struct Failure {
    Status status;
    /// The rule that the caller broke; empty where the card is to blame.
    std::string reason = {};
};
