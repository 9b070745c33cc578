#pragma once

#include <optional>
#include <string_view>

#include "freivalds/io/format.hpp"

namespace freivalds::detail {

/// What the end of a file's name says, in any letter case: .csv, .mtx, .sms or .npy, then perhaps .gz.
struct Extension {
  std::optional<Format> format{};
  bool gzipped = false;
};

Extension extension_of(std::string_view file);

}  // namespace freivalds::detail
