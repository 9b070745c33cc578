#include "freivalds/verify/floats/product.hpp"

#include <algorithm>
#include <bit>
#include <vector>

#include "freivalds/algebra/recycled.hpp"
#include "freivalds/verify/floats/leaves.hpp"

namespace freivalds::detail {
namespace {

/// The arrays that a FloatTable and a FloatSums point into. They are kept from one product to the next.
struct FloatArrays {
  std::vector<double> vectors, heads, tails, weights, sizes, scales;
  std::vector<double> high, low, sum_weights, sum_sizes;

  friend std::size_t keep_for_reuse(FloatArrays& arrays) {
    return sizeof(double) * (3 * arrays.vectors.capacity() + 2 * arrays.high.capacity());
  }
};

FloatType kernel_type(Precision type) {
  if (type == Precision::float64) return FloatType::float64;
  if (type == Precision::float32) return FloatType::float32;
  return type == Precision::float16 ? FloatType::float16 : FloatType::bfloat16;
}

/// The stretches of terms whose weight is not zero. A short gap costs less to read than to skip.
std::vector<IndexRange> stretches_in_use(std::span<const double> weights) {
  std::vector<IndexRange> stretches;
  for (std::size_t t = 0; t < weights.size(); ++t) {
    if (weights[t] == 0) continue;
    if (stretches.empty() || t >= stretches.back().end + short_float_tile) stretches.push_back({t, t});
    stretches.back().end = t + 1;
  }
  return stretches;
}

/// One call of the kernel on a dense matrix, with its table and its sums, which start as zeros.
class DenseProduct {
 public:
  DenseProduct(const Layout& matrix, Precision type, std::size_t vectors, bool splits)
      : matrix_(matrix), type_(kernel_type(type)) {
    const auto zeros = [](std::vector<double>& array, std::size_t size) {
      array.assign(size, 0);
      return array.data();
    };
    const std::size_t groups = ceil_div(vectors, float_group);
    const std::size_t terms = matrix.columns + float_group;
    const std::size_t outputs = ceil_div(matrix.rows, float_outputs) * float_outputs;
    const std::size_t lanes = groups * float_group;
    const std::size_t split_lanes = splits ? lanes : 0;
    table = {.groups = groups,
             .pitch = terms,
             .vectors = zeros(arrays->vectors, lanes * terms),
             .weights = zeros(arrays->weights, terms),
             .sizes = zeros(arrays->sizes, terms),
             .scales = zeros(arrays->scales, terms),
             .vector_heads = zeros(arrays->heads, split_lanes * terms),
             .vector_tails = zeros(arrays->tails, split_lanes * terms)};
    sums = {outputs, zeros(arrays->high, lanes * outputs), zeros(arrays->low, split_lanes * outputs),
            zeros(arrays->sum_weights, outputs), zeros(arrays->sum_sizes, outputs)};
  }

  [[nodiscard]] std::size_t term_at(std::size_t vector, std::size_t term) const {
    return (vector / float_group * table.pitch + term) * float_group + vector % float_group;
  }
  [[nodiscard]] std::size_t sum_at(std::size_t vector, std::size_t output) const {
    return (vector / float_group * sums.pitch + output) * float_group + vector % float_group;
  }

  /// Threads share the outputs, so their number changes no result.
  void run(const Execution& execution, std::span<const IndexRange> stretches, int direction) const {
    std::size_t terms = 0;
    for (const IndexRange& stretch : stretches) terms += stretch.size();
    const std::size_t blocks = sums.pitch / float_outputs;
    const std::size_t work = matrix_.rows * terms * sizeof(double) * std::max<std::size_t>(1, table.groups);
    in_parallel(execution.threads_for(blocks, work), blocks, [&](IndexRange own) {
      const FloatMode mode{direction};
      const std::size_t first = own.begin * float_outputs;
      const IndexRange outputs{first, std::min(matrix_.rows, own.end * float_outputs)};
      for (const IndexRange& stretch : stretches) run_part(execution.kernels().floats, outputs, stretch);
    });
  }

  Recycled<FloatArrays> arrays;
  FloatTable table{};
  FloatSums sums{};

 private:
  void run_part(FloatKernel kernel, IndexRange outputs, IndexRange terms) const {
    FloatTable own = table;
    own.weights += terms.begin;
    own.sizes += terms.begin;
    own.scales += terms.begin;
    const auto moved = [](auto* array, bool is_used, std::size_t place) {
      return is_used && array != nullptr ? array + place * float_group : nullptr;
    };
    own.vectors = moved(own.vectors, own.groups != 0, terms.begin);
    own.vector_heads = moved(own.vector_heads, own.anchor != 0, terms.begin);
    own.vector_tails = moved(own.vector_tails, own.anchor != 0, terms.begin);
    kernel({matrix_.part(outputs, terms).data, type_, outputs.size(), terms.size(), matrix_.row_stride,
            matrix_.column_stride},
           own,
           {sums.pitch, moved(sums.high, own.groups != 0, outputs.begin),
            moved(sums.low, own.anchor != 0, outputs.begin), sums.weights + outputs.begin,
            sums.sizes + outputs.begin});
  }

  const Layout& matrix_;
  FloatType type_;
};

/// A power of two above x and at most twice it, or the least normal number's double. Zero stays zero.
double power_of_two_above(double x) {
  constexpr std::uint64_t exponent_field = std::uint64_t{0x7FF} << 52U;
  const double normal = std::max(x, std::numeric_limits<double>::min());
  return x == 0 ? 0 : 2 * std::bit_cast<double>(std::bit_cast<std::uint64_t>(normal) & exponent_field);
}

/// Divides each term of the table by its scale, and splits it into a head, which is a multiple of 2^-bits, and a
/// tail. Returns whether all tails are zero.
bool split_table(const Block<Ball>& in, int bits, const DenseProduct& product) {
  FloatArrays& arrays = *product.arrays;
  const double anchor = std::ldexp(1.5, 52 - bits);
  bool is_exact = true;
  for (std::size_t v = 0; v < in.count(); ++v) {
    for (std::size_t t = 0; t < in.length(); ++t) {
      if (arrays.scales[t] == 0) continue;
      const std::size_t place = product.term_at(v, t);
      const double inverse = 1 / arrays.scales[t];
      const double whole = arrays.vectors[place] = in[v][t].high * inverse;
      const double head = arrays.heads[place] = (whole + anchor) - anchor;
      arrays.tails[place] = (whole - head) + in[v][t].low * inverse;
      is_exact = is_exact && arrays.tails[place] == 0;
    }
  }
  return is_exact;
}

/// Fills in the vectors of the table. Returns a g such that the kernel's error in an output is at most g S,
/// but for underflow, where S is the sum of its entries' absolute values against the scales of their terms.
/// Below, u is 2^-53, T is the length of a tile, and a sum of n terms in any order loses at most (n + 1) u of them.
double fill_table(const Block<Ball>& in, bool splits, DenseProduct& product) {
  constexpr double u = 0x1p-53;
  constexpr auto tile = static_cast<double>(long_float_tile);
  // Each stretch but the last is followed by a gap of a short tile, which pays for its partial one.
  const auto tiles = static_cast<double>(ceil_div(in.length() + 1, short_float_tile));
  if (!splits) {
    for (std::size_t v = 0; v < in.count(); ++v) {
      for (std::size_t t = 0; t < in.length(); ++t)
        product.arrays->vectors[product.term_at(v, t)] = in[v][t].high;
    }
    // One more u is for the low parts, which are dropped.
    return (std::min(tile, static_cast<double>(in.length())) + tiles + 2) * u * (1 + 0x1p-20);
  }
  for (double& scale : product.arrays->scales) scale = power_of_two_above(scale);
  // Challenges and unit vectors are short, and have no tails. Other vectors are cut where both errors are alike.
  const bool is_short =
      std::ranges::all_of(in.all(), [](const Ball& x) { return x.low == 0; }) && split_table(in, 4, product);
  const int bits = is_short ? 4 : 24;
  if (is_short) {
    product.table.vector_tails = nullptr;
  } else {
    split_table(in, bits, product);
  }
  // Within a tile the anchor is 2^(bits + 2) S. So the heads of the entries are multiples of a power of two above
  // 2^(bits - 52) S, and add up to less than 2 S. Their products with the heads of the vectors, and every sum of
  // those, therefore fit 53 bits and are exact. The tail of an entry is at most 2^(bits - 50) S.
  product.table.anchor = std::ldexp(1.0, bits + 2);
  const double inexact = tile * std::ldexp(1.0, bits - 50) + (is_short ? 0 : std::ldexp(1.0, -bits));
  // The second term is for the low sums, which add up three losses of at most 2 u S for each tile.
  return ((tile + 3) * u * inexact + 2 * (3 * tiles * u) * (3 * tiles * u)) * (1 + 0x1p-20);
}

void apply_dense(const Balls& arithmetic, const Execution& execution, const Layout& matrix, Precision type,
                 const Block<Ball>& in, Block<Ball>& out) {
  DenseProduct product{matrix, type, in.count(), arithmetic.splits};
  FloatArrays& arrays = *product.arrays;
  for (std::size_t v = 0; v < in.count(); ++v) {
    for (std::size_t t = 0; t < in.length(); ++t) {
      const Ball& x = in[v][t];
      arrays.scales[t] = std::max(arrays.scales[t], std::abs(x.high));
      arrays.weights[t] = std::max(arrays.weights[t], x.is_finite() ? x.radius : infinity);
      arrays.sizes[t] = std::max(arrays.sizes[t], x.size);
    }
  }
  // With these weights, one sum bounds both the kernel's error and what the radii of the vectors do.
  // A split takes its anchor from that sum, so there the radii's share of it adds to the kernel's error.
  const double error = fill_table(in, arithmetic.splits, product);
  const bool inflates = arithmetic.splits && std::ranges::max(arrays.weights) != 0;
  const double share = inflates ? 0.25 : 1;
  for (std::size_t t = 0; t < in.length(); ++t)
    arrays.weights[t] = arrays.scales[t] + arrays.weights[t] / error * share;
  product.run(
      execution,
      arithmetic.skips_zeros ? stretches_in_use(arrays.weights) : std::vector{IndexRange{0, in.length()}},
      FE_TONEAREST);

  // The sum against the weights was rounded too. A term passes at most four operations that can underflow.
  const auto terms = static_cast<double>(in.length() + float_group);
  const double factor = error * (inflates ? 1 + 1 / share : 1) * (1 + terms * 0x1p-50);
  const double underflow = terms * 4 * least_double;
  out.resize(in.count(), matrix.rows);
  for (std::size_t v = 0; v < in.count(); ++v) {
    for (std::size_t i = 0; i < matrix.rows; ++i) {
      const std::size_t place = product.sum_at(v, i);
      out[v][i] = Ball::sum_of(arrays.high[place], arithmetic.splits ? arrays.low[place] : 0,
                               factor * arrays.sum_weights[i] + underflow, arrays.sum_sizes[i]);
    }
  }
}

bool is_dense(const Layout& matrix) {
  return matrix.storage != Storage::none && matrix.rows != 0 && matrix.columns != 0;
}

constexpr auto every_column = [](std::size_t /*column*/) { return true; };

}  // namespace

bool apply_matrix(const Balls& arithmetic, const Execution& execution, const Node& leaf, From from,
                  const Block<Ball>& in, Block<Ball>& out) {
  const Layout matrix = facing(leaf, from);
  if (is_dense(matrix)) {
    apply_dense(arithmetic, execution, matrix, type_of(leaf), in, out);
    return true;
  }
  out.reset(in.count(), matrix.rows);
  for (std::size_t v = 0; v < in.count(); ++v) {
    for_each_float(matrix, type_of(leaf), every_column,
                   [&](std::size_t row, std::size_t column, double entry) {
                     out[v][row].add_product(Ball::exactly(entry), in[v][column]);
                   });
  }
  return false;
}

Ball value_of(const Balls& /*arithmetic*/, const Rational& weight) {
  // GMP's conversions truncate, so each is off by less than a unit in its last place.
  const double high = mpq_get_d(weight.backend().data());
  if (!std::isfinite(high) || Rational{high} == weight) return Ball::exactly(high);
  const double low = mpq_get_d(Rational{weight - Rational{high}}.backend().data());
  return Ball::sum_of(high, low, above(0x1p-52 * std::abs(low)), std::abs(high));
}

void apply_absolute(const Execution& execution, const Node& leaf, double tiny, double boost,
                    const Block<double>& in, Block<double>& out) {
  const FloatMode mode{FE_UPWARD};
  const Layout matrix = facing(leaf, From::left);
  out.reset(in.count(), matrix.rows);
  if (!is_dense(matrix)) {
    for_each_float(matrix, type_of(leaf), every_column,
                   [&](std::size_t row, std::size_t column, double entry) {
                     const double size = std::abs(entry) * (std::abs(entry) < tiny ? boost : 1);
                     for (std::size_t v = 0; v < in.count(); ++v) out[v][row] += size * in[v][column];
                   });
    return;
  }
  // A single vector goes in as the weights, which costs an eighth of a group.
  const bool is_single = in.count() == 1;
  DenseProduct product{matrix, type_of(leaf), is_single ? 0 : in.count(), false};
  FloatArrays& arrays = *product.arrays;
  product.table.tiny = tiny;
  product.table.boost = boost;
  for (std::size_t v = 0; v < in.count(); ++v) {
    for (std::size_t t = 0; t < in.length(); ++t) {
      arrays.weights[t] += in[v][t];
      if (!is_single) arrays.vectors[product.term_at(v, t)] = in[v][t];
    }
  }
  product.run(execution, stretches_in_use(arrays.weights), FE_UPWARD);
  for (std::size_t v = 0; v < in.count(); ++v) {
    for (std::size_t i = 0; i < matrix.rows; ++i)
      out[v][i] = is_single ? arrays.sum_weights[i] : arrays.high[product.sum_at(v, i)];
  }
}

}  // namespace freivalds::detail
