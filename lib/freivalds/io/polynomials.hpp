// Reads a matrix of polynomials, from text or from the last axis of an array.
// The result is a stack whose last axis runs over the coefficients, as Polynomials takes it.
#pragma once

#include <string_view>

#include "freivalds/io/bytes/source.hpp"

namespace freivalds::detail {

/// Whether the variable stands in the text as a word, outside comments. Otherwise the text holds constants.
bool names_variable(std::string_view text, std::string_view variable);

/// Sets the axes of the source's result, and returns the constant terms.
Matrix read_polynomial_text(Source& source, std::string_view variable);
/// The same for an array that has been read as a stack, a matrix or a vector.
Matrix split_last_axis(Source& source, const Matrix& array);

}  // namespace freivalds::detail
