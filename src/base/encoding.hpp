// Text files as editors save them.
#pragma once

#include <string>

namespace efs {

/// UTF-8 with \n line ends, from UTF-8, UTF-16 or UTF-32 (with or without a byte-order mark) or
/// Windows-1252, with any line ends.
/// Throws BadInput if the bytes are not text.
std::string decoded_text(const std::string& bytes);

/// Typographic spaces become plain ones, as tabs do unless they are kept; invisible ones go.
std::string plain_spaces(const std::string& text, bool keep_tabs = false);

}  // namespace efs
