// Runs the same rounds at several places of a stack at once, so that small matrices share the cost of a call.
//
// A block holds the vectors of the first place, then those of the second, and so on. Only a matrix has to know
// that, so the Evaluator applies any expression to such blocks.
#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "freivalds/verify/rounds/number_kind.hpp"
#include "freivalds/verify/stacks/places.hpp"

namespace freivalds::detail {

template <IntegerArithmetic Arithmetic>
class PlaceGroup {
 public:
  using Value = typename Arithmetic::Value;

  /// The blocks r and u must hold the same vectors for every place.
  PlaceGroup(const Arithmetic& arithmetic, const StackShape& shape, const Block<Value>& r,
             const Block<Value>& u)
      : arithmetic_(arithmetic), shape_(shape), r_(r), u_(u), second_(place_number(1, shape)) {}

  /// Every stack must move by equal steps from each of these places to the next.
  void move_to(IndexRange places) {
    first_ = place_number(places.begin, shape_);
    size_ = places.size();
  }

  /// Multiplies the vectors of each place by the leaf's matrix at that place.
  void apply(const Execution& execution, const Node& leaf, From from, const Block<Value>& in,
             Block<Value>& out) {
    const NamedMatrix& stack = *leaf.source;
    Layout matrix = moved(leaf.layout, stack, offset_at(stack, first_));
    if (from == From::left) matrix = matrix.transposed();
    const std::ptrdiff_t step =
        size_ == 1 ? 0 : moved(matrix, stack, offset_at(stack, second_)).data - matrix.data;
    if (size_ == 1 && offset_at(stack, second_) != 0) {
      project(arithmetic_, execution, matrix, in, out);
      return;
    }
    out.resize(in.count(), matrix.rows);
    LastProduct& last = last_products_[{&leaf, from}];
    const std::size_t vectors = in.count() / size_;
    const std::size_t values = vectors * in.length();
    if (step != 0 && size_ > matrix.rows && matrix.entry_bytes != 0 && (&in == &r_ || &in == &u_)) {
      last.meet({in[0].data(), values}, vectors);
      return apply_row_by_row(execution, matrix, step, last, out);
    }
    for (std::size_t place = 0; place < size_; ++place) {
      if (place != 0) matrix.data += step;
      const bool are_known = last.meet({in[place * vectors].data(), values}, vectors);
      if (last.matrix != matrix.data)
        project(arithmetic_, execution, matrix, last.in, last.out, are_known ? &*last.tables : nullptr);
      last.matrix = matrix.data;
      std::ranges::copy(last.out.all(), out[place * vectors].data());
    }
  }

 private:
  /// A matrix that meets the same vectors again, as a factor that the stack shares does, is not read again.
  struct LastProduct {
    Block<Value> in;
    std::optional<TableCache> tables;
    /// If it is set, `out` is the matrix at that address times `in`.
    std::optional<const std::byte*> matrix;
    Block<Value> out;

    /// Makes `in` these vectors, and returns whether it held them already.
    bool meet(std::span<const Value> values, std::size_t vectors) {
      if (tables && std::ranges::equal(values, in.all())) return true;
      in.resize(vectors, values.size() / vectors);
      std::ranges::copy(values, in.all().begin());
      tables.emplace();
      matrix.reset();
      return false;
    }
  };

  /// For many small matrices that meet the same vectors. Row i of them all is one tall matrix, whose rows are
  /// `step` bytes apart, and which the kernels read at their full speed.
  void apply_row_by_row(const Execution& execution, const Layout& matrix, std::ptrdiff_t step,
                        LastProduct& last, Block<Value>& out) {
    const std::size_t vectors = last.in.count();
    if (step == matrix.offset(matrix.rows, 0)) {
      // The matrices follow each other, so all their rows are one tall matrix.
      Layout tall = matrix;
      tall.rows *= size_;
      project(arithmetic_, execution, tall, last.in, entries_, &*last.tables);
      Value* to = out.all().data();
      for (std::size_t row = 0; row < tall.rows; row += matrix.rows) {
        for (std::size_t v = 0; v < vectors; ++v) to = std::copy_n(&entries_[v][row], matrix.rows, to);
      }
      return;
    }
    for (std::size_t i = 0; i < matrix.rows; ++i) {
      Layout tall = matrix.part({i, i + 1}, {0, matrix.columns});
      tall.rows = size_;
      tall.row_stride = step;
      // The CPU cannot foresee such a walk, so each row asks for its share of the next group's memory.
      const std::ptrdiff_t share =
          step * static_cast<std::ptrdiff_t>(i) / static_cast<std::ptrdiff_t>(matrix.rows);
      for (std::size_t place = size_; place < 2 * size_; ++place)
        prefetch(matrix, share + tall.offset(place, 0));
      project(arithmetic_, execution, tall, last.in, entries_, &*last.tables);
      const std::size_t pitch = vectors * matrix.rows;
      for (std::size_t v = 0; v < vectors; ++v) {
        Value* const to = &out[v][i];
        const std::span<Value> entries = entries_[v];
        for (std::size_t place = 0; place < entries.size(); ++place)
          to[place * pitch] = std::move(entries[place]);
      }
    }
  }

  /// The address may lie past the stack, so it is worked out as an integer.
  static void prefetch(const Layout& matrix, std::ptrdiff_t offset) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    __builtin_prefetch(reinterpret_cast<const void*>(reinterpret_cast<std::uintptr_t>(matrix.data) +
                                                     static_cast<std::uintptr_t>(offset)));
  }

  Arithmetic arithmetic_;
  const StackShape& shape_;
  const Block<Value>& r_;
  const Block<Value>& u_;
  Place second_;
  Place first_;
  std::size_t size_ = 0;
  std::map<std::pair<const Node*, From>, LastProduct> last_products_;
  Block<Value> entries_;
};

/// The NumberKind whose matrices are those of a group. The two functions below complete it.
template <class Arithmetic>
struct InGroup : Arithmetic {
  PlaceGroup<Arithmetic>* group;

  using Value = typename Arithmetic::Value;

  /// Small matrices over Z spend much of their time here, and most of their sums fit 128 bits.
  void dot(Scalar<Value>& sum, std::span<const Value> x, std::span<const Value> y) const {
    if constexpr (std::same_as<Value, Int128>) {
      Int128 total = 0;
      std::size_t i = 0;
      for (; i < x.size(); ++i) {
        const auto x_low = static_cast<std::int64_t>(x[i]);
        const auto y_low = static_cast<std::int64_t>(y[i]);
        if (x[i] != x_low || y[i] != y_low || __builtin_add_overflow(total, Int128{x_low} * y_low, &total))
          break;
      }
      if (i == x.size()) return WideIntegers::assign(sum, total);
    }
    Arithmetic::dot(sum, x, y);
  }
};

template <IntegerArithmetic Arithmetic, class Value>
bool apply_matrix(const InGroup<Arithmetic>& arithmetic, const Execution& execution, const Node& leaf,
                  From from, const Block<Value>& in, Block<Value>& out) {
  arithmetic.group->apply(execution, leaf, from, in, out);
  return false;
}

template <class Arithmetic>
auto scalars_of(const InGroup<Arithmetic>& arithmetic) {
  return scalars_of(static_cast<const Arithmetic&>(arithmetic));
}

}  // namespace freivalds::detail
