// Faults that lay a chosen error D over a right product, at random positions.
// Draws stand in separate statements: the order of a call's arguments differs between compilers.
#include <algorithm>
#include <stdexcept>

#include "freivalds/lab/fault_families.hpp"

namespace freivalds::detail {
namespace {

using lab::Instance;
using lab::IntegerMatrix;
using lab::Random;

/// `plus` entries d and `minus` entries -d, in one row.
void add_signed_row(Instance& x, Random& random, const Integer& d, std::size_t plus, std::size_t minus) {
  fault_needs(x.c.columns() >= plus + minus, std::to_string(plus + minus) + " columns");
  const std::size_t row = random.below(x.c.rows());
  const auto columns = random.distinct(plus + minus, x.c.columns());
  for (std::size_t t = 0; t < columns.size(); ++t) add_error(x, row, columns[t], t < plus ? d : Integer{-d});
}

lab::Fault signed_row_fault(std::string name, std::size_t plus, std::size_t minus) {
  return {std::move(name), [plus, minus](Instance& x, Random& random, const Options&) {
            add_signed_row(x, random, random_nonzero(x.ring, random), plus, minus);
          }};
}

void balanced_row(Instance& x, Random& random, const Options& /*options*/) {
  const std::size_t half = std::max<std::size_t>(x.c.columns() / 2, 1);
  add_signed_row(x, random, random_nonzero(x.ring, random), half, half);
}

void last_entry(Instance& x, Random& random, const Options& /*options*/) {
  add_error(x, x.c.rows() - 1, x.c.columns() - 1, random_nonzero(x.ring, random));
}

void top_bit(Instance& x, Random& random, const Options& /*options*/) {
  fault_needs(x.ring.least_factor_bound() == 2, "an even modulus");
  add_signed_row(x, random, x.ring.modulus() / 2, 1, 0);
}

void whole_row(Instance& x, Random& random, const Options& /*options*/) {
  const std::size_t row = random.below(x.c.rows());
  for (std::size_t j = 0; j < x.c.columns(); ++j) add_error(x, row, j, random_nonzero(x.ring, random));
}

void whole_column(Instance& x, Random& random, const Options& /*options*/) {
  const std::size_t column = random.below(x.c.columns());
  for (std::size_t i = 0; i < x.c.rows(); ++i) add_error(x, i, column, random_nonzero(x.ring, random));
}

void add_error_matrix(Instance& x, const IntegerMatrix& d) {
  for (std::size_t i = 0; i < d.rows(); ++i) {
    for (std::size_t j = 0; j < d.columns(); ++j) add_error(x, i, j, d(i, j));
  }
}

void dense_error(Instance& x, Random& random, const Options& /*options*/) {
  constexpr unsigned error_bits_over_z = 7;
  const IntegerMatrix zero(x.c.rows(), x.c.columns());
  IntegerMatrix d = zero;
  while (d == zero) d = lab::random_matrix(x.ring, zero.rows(), zero.columns(), error_bits_over_z, random);
  add_error_matrix(x, d);
}

void needs_square_block(const Instance& x, std::size_t size) {
  fault_needs(std::min(x.c.rows(), x.c.columns()) >= size, std::to_string(size) + " rows and columns");
}

}  // namespace

lab::Fault balanced_fault(std::size_t entries) {
  std::string name = "balanced-" + std::to_string(entries);
  if (entries % 2 != 0) throw std::invalid_argument(name + " is no fault: half of its entries are negated");
  return signed_row_fault(std::move(name), entries / 2, entries / 2);
}

lab::Fault rank_fault(std::size_t rank) {
  return {"rank-" + std::to_string(rank), [rank](Instance& x, Random& random, const Options&) {
            needs_square_block(x, rank);
            // D = L R, where L and R each hold an identity matrix. So does D, and its rank is exact in any
            // ring.
            constexpr unsigned factor_bits_over_z = 3;
            IntegerMatrix left = lab::random_matrix(x.ring, x.c.rows(), rank, factor_bits_over_z, random);
            IntegerMatrix right = lab::random_matrix(x.ring, rank, x.c.columns(), factor_bits_over_z, random);
            const auto rows = random.distinct(rank, x.c.rows());
            const auto columns = random.distinct(rank, x.c.columns());
            for (std::size_t s = 0; s < rank; ++s) {
              for (std::size_t t = 0; t < rank; ++t) left(rows[s], t) = right(t, columns[s]) = s == t ? 1 : 0;
            }
            add_error_matrix(x, lab::product(x.ring, left, right));
          }};
}

lab::Fault scattered_fault(std::size_t entries) {
  return {"scattered-" + std::to_string(entries), [entries](Instance& x, Random& random, const Options&) {
            needs_square_block(x, entries);
            const auto rows = random.distinct(entries, x.c.rows());
            const auto columns = random.distinct(entries, x.c.columns());
            for (std::size_t t = 0; t < entries; ++t) {
              add_error(x, rows[t], columns[t], random_nonzero(x.ring, random));
            }
          }};
}

std::vector<lab::Fault> pattern_faults() {
  return {signed_row_fault("one-entry", 1, 0),
          {"last-entry", last_entry},
          {"top-bit", top_bit},
          signed_row_fault("cancelling-pair", 1, 1),
          signed_row_fault("equal-pair", 2, 0),
          {"balanced-row", balanced_row},
          {"whole-row", whole_row},
          {"whole-column", whole_column},
          rank_fault(2),
          scattered_fault(3),
          {"dense", dense_error}};
}

}  // namespace freivalds::detail
