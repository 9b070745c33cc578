#pragma once

#include "freivalds/algebra/matrix.hpp"
#include "report.hpp"
#include "request.hpp"

namespace freivalds::cli {

/// Transposed as asked, and of shapes that fit.
struct Operands {
  Matrix a;
  Matrix b;
  Matrix c;
};

/// Throws ReadError, or std::invalid_argument with the three shapes and what would make them fit.
Operands load_operands(const Request& request, Notes& notes);

}  // namespace freivalds::cli
