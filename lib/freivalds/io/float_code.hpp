// Lets the readers, which know only integers, read floats: each float64 is spelt as one 64-bit integer.
//
// A short integer is its own code, so that the readers still recognise sizes and labels. The code of any other
// float is its bits, moved past those integers. The code of -x is minus that of x, so that a skew-symmetric
// matrix can be mirrored. Codes cannot be added.
#pragma once

#include <cstdint>

#include "freivalds/io/bytes/source.hpp"

namespace freivalds::detail {

/// The integers that are smaller than this in magnitude are their own codes.
inline constexpr std::int64_t first_float_code = std::int64_t{1} << 48U;

std::int64_t code_of_float(double value);

/// The FloatBits of a matrix of codes, in the type that the file declared, or else in float64.
Matrix decode_floats(Source& source, const Matrix& codes);

}  // namespace freivalds::detail
