// Reads a matrix of floats in any format.
#include <bit>
#include <cfenv>
#include <cmath>
#include <limits>
#include <vector>

#include "freivalds/io/bytes/arrays.hpp"
#include "freivalds/io/float_code.hpp"

namespace freivalds {
namespace detail {
namespace {

/// While it lives, this thread rounds to nearest and keeps subnormal numbers, whatever the caller had set.
class DefaultFloatModes {
 public:
  DefaultFloatModes() {
    std::fegetenv(&of_caller_);
    std::fesetenv(FE_DFL_ENV);
  }
  DefaultFloatModes(const DefaultFloatModes&) = delete;
  DefaultFloatModes& operator=(const DefaultFloatModes&) = delete;
  ~DefaultFloatModes() { std::fesetenv(&of_caller_); }

 private:
  std::fenv_t of_caller_{};
};

double float_of_code(std::int64_t code) {
  if (std::abs(code) < first_float_code) return static_cast<double>(code);
  const auto magnitude = std::bit_cast<double>(std::abs(code) - first_float_code);
  return code < 0 ? -magnitude : magnitude;
}

}  // namespace

std::int64_t code_of_float(double value) {
  // The bits of this NaN are the largest that occur here: 2^63 - 2^51, which leaves room for the move.
  const double magnitude = std::isnan(value) ? std::numeric_limits<double>::quiet_NaN() : std::abs(value);
  if (magnitude < double{first_float_code} && std::trunc(value) == value)
    return static_cast<std::int64_t>(value);
  const std::int64_t code = std::bit_cast<std::int64_t>(magnitude) + first_float_code;
  return value < 0 ? -code : code;
}

Matrix decode_floats(Source& source, const Matrix& codes) {
  const Precision type = source.result().float_type.value_or(Precision::float64);
  source.result().float_type = type;
  const auto decode = [type](const Integer& code) {
    const double value = float_of_code(code.convert_to<std::int64_t>());
    return type == Precision::float32 ? static_cast<double>(static_cast<float>(value)) : value;
  };
  if (codes.is_sparse()) {
    std::vector<Cell<double>> cells;
    codes.for_each_nonzero([&](std::size_t i, std::size_t j, const Integer& code) {
      cells.push_back({static_cast<std::uint32_t>(i), static_cast<std::uint32_t>(j), decode(code)});
    });
    return sparse_floats(cells, codes.rows(), codes.columns(), type).bits;
  }
  const auto values = std::make_shared<std::vector<double>>(codes.rows() * codes.columns());
  codes.for_each_nonzero([&](std::size_t i, std::size_t j, const Integer& code) {
    (*values)[i * codes.columns() + j] = decode(code);
  });
  return read_entries(
      source,
      {'f', sizeof(double), false, false, 2, codes.rows(), codes.columns(), {bytes_of(*values), values}});
}

ReadResult InputFile::read_floats(ReadOptions options) const {
  options.ring = {};
  const DefaultFloatModes modes;
  return read(options, Reading::floats);
}

}  // namespace detail

FloatMatrixFile read_float_matrix(const std::filesystem::path& file, const ReadOptions& options) {
  detail::ReadResult read = detail::InputFile{file}.read_floats(options);
  return {read.floats(), read.file.format, std::move(read.file.notes), read.file.is_vector};
}

}  // namespace freivalds
