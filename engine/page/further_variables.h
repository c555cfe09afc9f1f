#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/page/page.h"
#include "engine/tables/table.h"

// What a page takes from a table beside the field that it opens with.
namespace midtone {

/// Gives the fields to add to a page, each once and without the one that it opens with. Throws as
/// findField does.
[[nodiscard]] std::vector<std::string> furtherFields(const Table& table,
                                                     const std::vector<std::string>& asked,
                                                     const ValueOptions& first);

/// Gives the options to read a further field by: from the same rows and with the same weights, but
/// as it stands.
[[nodiscard]] Options furtherOptions(const Options& first, const std::string& field);

/// Fits a further field, whose values come later. Of the first recipe it keeps what suits values in
/// any unit, and a center with its colors only if these values lie on both sides of that. Adds to
/// the notes. Throws BadOption, BadData or Doubt.
[[nodiscard]] PageVariable furtherVariable(const ValueOptions& options, const Recipe& first,
                                           const Gathered& gathered, Notes& notes,
                                           const Separators& separators = {});

/// Finds the field that `name` names, or without one a field of text that is called a name. Gives
/// nothing for `none`. Adds to the notes. Throws as findField does.
[[nodiscard]] std::optional<int> fieldOfNames(const Table& table, const std::string& name,
                                              Notes& notes);

}  // namespace midtone
