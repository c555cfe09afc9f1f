#include "renderer/gdal/file_text.h"

#include <cpl_vsi.h>
#include <iconv.h>

#include <cerrno>
#include <cstdint>
#include <memory>
#include <utility>

#include "engine/base/text.h"
#include "renderer/gdal/dataset_names.h"
#include "renderer/gdal/gdal_errors.h"

namespace midtone {
namespace {

constexpr std::size_t kPieceBytes = 1 << 18;

std::shared_ptr<void> converterFrom(const std::string& encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        throw BadOption("encoding: \"{}\" is unknown. Name a code page such as CP1252, or UTF-16.",
                        excerpt(encoding));
    }
    return {converter, iconv_close};
}

TextPieces decoded(TextPieces bytes, const std::string& encoding) {
    return [bytes = std::move(bytes), encoding, converter = converterFrom(encoding),
            pending = std::string(), text = std::string()]() mutable -> std::string_view {
        const std::string_view piece = bytes();
        // A piece may end within a character.
        pending += piece;
        text.resize(4 * pending.size());
        char* in = pending.data();
        char* out = text.data();
        std::size_t inLeft = pending.size();
        std::size_t outLeft = text.size();
        errno = 0;
        iconv(converter.get(), &in, &inLeft, &out, &outLeft);
        if (inLeft > 0 && (errno == EILSEQ || piece.empty())) {
            throw BadData("It is not in {}. Set encoding to the one that it was saved in.",
                          encoding);
        }
        pending.erase(0, pending.size() - inLeft);
        return {text.data(), text.size() - outLeft};
    };
}

}  // namespace

TextPieces bytesOf(const std::string& name) {
    const NoPropertiesFile writesNothing;
    VSILFILE* const opened = VSIFOpenL(name.c_str(), "rb");
    if (opened == nullptr) {
        throw BadData("It cannot be opened.");
    }
    return [file = std::shared_ptr<VSILFILE>(opened, VSIFCloseL),
            piece = std::string(kPieceBytes, '\0')]() mutable -> std::string_view {
        const FailureTrap trap;
        const std::size_t size = VSIFReadL(piece.data(), 1, piece.size(), file.get());
        // A gzipped file knows of its end only once a read has found nothing more.
        trap.check(size > 0 || VSIFEofL(file.get()) != 0, "It cannot be read to its end");
        return {piece.data(), size};
    };
}

TextPieces textOfFile(const std::string& name, const std::optional<std::string>& encoding) {
    return [pieces = encoding ? decoded(bytesOf(name), *encoding) : bytesOf(name),
            isFirst = true]() mutable {
        const std::string_view piece = pieces();
        return std::exchange(isFirst, false) ? withoutByteOrderMark(piece) : piece;
    };
}

void checkEncoding(const std::string& encoding) {
    converterFrom(encoding);
}

}  // namespace midtone
