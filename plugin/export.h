#pragma once

/// Marks a function that a host looks up by name. Every other symbol is hidden.
#ifdef _WIN32
#define MIDTONE_EXPORT extern "C" __declspec(dllexport)
#else
#define MIDTONE_EXPORT extern "C" __attribute__((visibility("default")))
#endif
