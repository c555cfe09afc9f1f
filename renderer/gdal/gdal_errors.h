#pragma once

#include <cpl_error.h>

#include <exception>
#include <string>
#include <string_view>

#include "engine/base/errors.h"
#include "engine/base/progress.h"
#include "engine/base/text.h"

namespace midtone {

/// Runs the body of a GDAL callback. GDAL expects a status code, so no exception may escape.
template <typename Body>
CPLErr reportErrors(Body&& body) noexcept {
    try {
        body();
        return CE_None;
    } catch (const std::bad_alloc&) {
        CPLError(CE_Failure, CPLE_OutOfMemory, "midtone: there is not enough memory.");
    } catch (const std::exception& error) {
        CPLError(CE_Failure, CPLE_AppDefined, "midtone: %s", withoutTokens(error.what()).c_str());
    } catch (...) {
        CPLError(CE_Failure, CPLE_AppDefined, "midtone: unknown internal error.");
    }
    return CE_Failure;
}

/// Keeps GDAL's failures on this thread for as long as it lives, so that they can go into an
/// exception instead of being printed. Warnings are printed, as GDAL does by default.
class FailureTrap {
  public:
    FailureTrap() { CPLPushErrorHandlerEx(handle, this); }
    ~FailureTrap() { CPLPopErrorHandler(); }
    FailureTrap(const FailureTrap&) = delete;
    FailureTrap& operator=(const FailureTrap&) = delete;

    /// Throws BadData if the call has not succeeded, or if GDAL has reported a failure.
    void check(bool succeeded, const std::string& what) const {
        if (!succeeded || !mFirstFailure.empty()) {
            fail(what);
        }
    }

    [[noreturn]] void fail(const std::string& what) const {
        throw BadData(mFirstFailure.empty() ? what + "." : what + ": " + mFirstFailure);
    }

  private:
    static void CPL_STDCALL handle(CPLErr level, CPLErrorNum number, const char* message) {
        auto* const trap = static_cast<FailureTrap*>(CPLGetErrorHandlerUserData());
        if (level < CE_Failure) {
            CPLDefaultErrorHandler(level, number, message);
        } else if (trap->mFirstFailure.empty()) {
            trap->mFirstFailure = message;
        } else if (!trap->mHasBlock &&
                   std::string_view(message).find("IReadBlock") != std::string_view::npos) {
            // Only this one names the file, which may be a tile of a mosaic.
            trap->mFirstFailure += std::string(" (") + message + ")";
            trap->mHasBlock = true;
        }
    }

    std::string mFirstFailure;
    bool mHasBlock = false;
};

/// Passes GDAL's progress to a callback. What that throws stops GDAL, and is kept for rethrow().
class ProgressRelay {
  public:
    explicit ProgressRelay(const Progress& progress) : mProgress(&progress) {}

    static int CPL_STDCALL call(double share, const char* /*message*/, void* self) noexcept {
        auto& relay = *static_cast<ProgressRelay*>(self);
        try {
            (*relay.mProgress)(share);
        } catch (...) {
            relay.mThrown = std::current_exception();
        }
        return relay.mThrown ? FALSE : TRUE;
    }

    void rethrow() const {
        if (mThrown) {
            std::rethrow_exception(mThrown);
        }
    }

  private:
    const Progress* mProgress;
    std::exception_ptr mThrown;
};

}  // namespace midtone
