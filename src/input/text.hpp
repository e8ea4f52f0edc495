// From the bytes of a file to text that is safe to show.
#pragma once

#include <string>
#include <string_view>

namespace cutroute {

/// Valid UTF-8 without control characters, cut short if it is very long.
std::string printable(std::string_view text);

/// The number, from 1, of the line that holds `text[offset]`.
std::size_t line_at(std::string_view text, std::size_t offset);

}  // namespace cutroute
