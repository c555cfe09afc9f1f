#include "renderer/gdal/streamed_file.h"

#include <cpl_error.h>
#include <cpl_vsi.h>
#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <map>
#include <memory>
#include <mutex>

namespace midtone {
namespace {

class OpenStream {
  public:
    explicit OpenStream(TextSource source) : mSource(std::move(source)) {}

    std::size_t read(char* bytes, std::size_t wanted) {
        // GDAL reads past the end of a line, and then steps back.
        constexpr vsi_l_offset kBytesToStepBack = 1 << 12;
        if (!mPieces || place < mStart) {
            mPieces = mSource();
            mHeld.clear();
            mStart = 0;
        }
        while (mStart + mHeld.size() < place + wanted) {
            const std::string_view piece = mPieces();
            if (piece.empty()) {
                break;
            }
            const vsi_l_offset needed =
                std::max(mStart + kBytesToStepBack, place) - kBytesToStepBack;
            const auto done =
                static_cast<std::size_t>(std::min<vsi_l_offset>(needed - mStart, mHeld.size()));
            mHeld.erase(0, done).append(piece);
            mStart += done;
        }
        const auto offset =
            static_cast<std::size_t>(std::min<vsi_l_offset>(place - mStart, mHeld.size()));
        const std::size_t size = mHeld.copy(bytes, wanted, offset);
        place += size;
        isAtEnd = size < wanted;
        return size;
    }

    /// After a failure, so that the next pass meets it too.
    void forget() noexcept { mPieces = nullptr; }

    vsi_l_offset place = 0;
    bool isAtEnd = false;

  private:
    TextSource mSource;
    TextPieces mPieces;
    /// The text from mStart on.
    std::string mHeld;
    vsi_l_offset mStart = 0;
};

class StreamedFiles {
  public:
    // QGIS may load two copies of this code, and each needs a prefix of its own.
    StreamedFiles() : prefix(fmt::format("/vsimidtone_text_{}/", fmt::ptr(this))) {
        const std::unique_ptr<VSIFilesystemPluginCallbacksStruct,
                              decltype(&VSIFreeFilesystemPluginCallbacksStruct)>
            calls(VSIAllocFilesystemPluginCallbacksStruct(),
                  VSIFreeFilesystemPluginCallbacksStruct);
        calls->pUserData = this;
        calls->stat = [](void* all, const char* name, VSIStatBufL* status, int /*flags*/) {
            *status = {};
            status->st_mode = S_IFREG;
            return static_cast<StreamedFiles*>(all)->find(name) ? 0 : -1;
        };
        calls->open = [](void* all, const char* name, const char* access) -> void* {
            TextSource source = static_cast<StreamedFiles*>(all)->find(name);
            return source && *access == 'r' ? new OpenStream(std::move(source)) : nullptr;
        };
        calls->close = [](void* file) {
            delete static_cast<OpenStream*>(file);
            return 0;
        };
        calls->tell = [](void* file) { return static_cast<OpenStream*>(file)->place; };
        calls->eof = [](void* file) { return static_cast<OpenStream*>(file)->isAtEnd ? 1 : 0; };
        calls->seek = seek;
        calls->read = read;
        VSIInstallPluginHandler(prefix.c_str(), calls.get());
    }

    const std::string prefix;
    std::mutex turn;
    std::map<std::string, TextSource> sources;
    int folders = 0;

  private:
    TextSource find(const char* name) {
        const std::lock_guard lock(turn);
        const auto found = sources.find(name);
        return found != sources.end() ? found->second : nullptr;
    }

    static int seek(void* file, vsi_l_offset offset, int whence) {
        auto& stream = *static_cast<OpenStream*>(file);
        if (whence == SEEK_END) {
            return -1;
        }
        stream.place = whence == SEEK_CUR ? stream.place + offset : offset;
        stream.isAtEnd = false;
        return 0;
    }

    static std::size_t read(void* file, void* bytes, std::size_t size, std::size_t count) {
        auto& stream = *static_cast<OpenStream*>(file);
        try {
            return size == 0 ? 0 : stream.read(static_cast<char*>(bytes), size * count) / size;
        } catch (const std::exception& error) {
            stream.forget();
            CPLError(CE_Failure, CPLE_FileIO, "%s", error.what());
            return 0;
        }
    }
};

StreamedFiles& streamedFiles() {
    static StreamedFiles all;
    return all;
}

}  // namespace

StreamedFolder::StreamedFolder() {
    const std::lock_guard lock(streamedFiles().turn);
    mPath = fmt::format("{}/", ++streamedFiles().folders);
}

StreamedFolder::~StreamedFolder() {
    const std::lock_guard lock(streamedFiles().turn);
    std::erase_if(streamedFiles().sources,
                  [this](const auto& file) { return file.first.starts_with(mPath); });
}

std::string StreamedFolder::add(const std::string& name, TextSource source) const {
    const std::lock_guard lock(streamedFiles().turn);
    streamedFiles().sources[mPath + name] = std::move(source);
    return streamedFiles().prefix + mPath + name;
}

}  // namespace midtone
