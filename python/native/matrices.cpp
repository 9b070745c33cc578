// Turns arrays, lists of numbers and lists of coordinates into the library's views.
#include <array>
#include <bit>
#include <memory>
#include <utility>

#include "bindings.hpp"
#include "freivalds/algebra/matrix_builder.hpp"

namespace freivalds::python {
namespace {

using TypeCode = nb::dlpack::dtype_code;
using Indices = nb::ndarray<const std::size_t, nb::ndim<1>, nb::device::cpu>;
/// The number of entries from a tensor's first one to the end of its storage, where that is known.
using Room = std::optional<std::int64_t>;

bool has_code(const Array& array, TypeCode code) {
  return array.dtype().code == static_cast<std::uint8_t>(code);
}

template <class T>
Operand in_place_as(const Array& array) {
  using View = std::conditional_t<FloatEntry<T>, FloatView, MatrixView>;
  using Held = std::conditional_t<FloatEntry<T>, FloatView, RationalView>;
  const std::size_t row_axis = array.ndim() - 2;
  Stack<Held> stack{View::strided(static_cast<const T*>(array.data()), array.shape(row_axis),
                                  array.shape(row_axis + 1), array.stride(row_axis),
                                  array.stride(row_axis + 1))};
  for (std::size_t axis = 0; axis < row_axis; ++axis) {
    stack.axes.push_back({array.shape(axis), array.stride(axis)});
  }
  return {std::move(stack), array};
}

/// The array holds integers or floats, and has two axes or more. NumPy has no bfloat16, so that comes as uint16.
Operand in_place(const Array& array, bool is_bfloat16) {
  constexpr std::array signed_types{in_place_as<std::int8_t>, in_place_as<std::int16_t>,
                                    in_place_as<std::int32_t>, in_place_as<std::int64_t>};
  constexpr std::array unsigned_types{in_place_as<std::uint8_t>, in_place_as<std::uint16_t>,
                                      in_place_as<std::uint32_t>, in_place_as<std::uint64_t>};
  constexpr std::array float_types{in_place_as<Float16>, in_place_as<float>, in_place_as<double>};
  const auto width = static_cast<std::size_t>(std::countr_zero(array.itemsize()));
  if (is_bfloat16) return in_place_as<BFloat16>(array);
  if (has_code(array, TypeCode::Float)) return float_types.at(width - 1)(array);
  return (has_code(array, TypeCode::Int) ? signed_types : unsigned_types).at(width)(array);
}

/// Empty if the tensor does not share its memory, or that is too small for its shape.
std::optional<Array> shared_memory(nb::handle tensor, Room room) {
  Array array;
  if (!nb::try_cast(tensor, array, false)) return {};
  std::int64_t last = 0;
  for (std::size_t axis = 0; axis < array.ndim(); ++axis) {
    last += (array.shape_ptr()[axis] - 1) * array.stride(axis);
  }
  if (array.size() != 0 && (array.data() == nullptr || (room && last >= *room))) return {};
  return array;
}

bool is_of_known_type(const Array& array) {
  const unsigned bits = array.dtype().bits;
  if (array.dtype().lanes != 1 || !std::has_single_bit(bits) || bits < 8 || bits > 64) return false;
  return has_code(array, TypeCode::Int) || has_code(array, TypeCode::UInt) ||
         has_code(array, TypeCode::Bool) || (has_code(array, TypeCode::Float) && bits >= 16) ||
         (has_code(array, TypeCode::Bfloat) && bits == 16);
}

/// Empty unless it is a matrix or a stack that the library can read as it lies.
std::optional<Operand> try_in_place(nb::handle tensor, Room room) {
  const std::optional<Array> array = shared_memory(tensor, room);
  if (!array || array->ndim() < 2 || !is_of_known_type(*array)) return {};
  if (reinterpret_cast<std::uintptr_t>(array->data()) % array->itemsize() != 0) return {};
  return in_place(*array, has_code(*array, TypeCode::Bfloat));
}

/// A NumPy array over the memory of a DLPack tensor, and whether its entries are the bits of bfloat16s.
/// The array is None if the entries are of a type that cannot be checked.
nb::tuple from_dlpack(nb::handle tensor, Room room) {
  const std::optional<Array> shared = shared_memory(tensor, room);
  if (!shared)
    throw nb::buffer_error("its memory is not shared through DLPack, or is too small for its shape");
  const Array& array = *shared;
  if (!is_of_known_type(array)) return nb::make_tuple(nb::none(), false);
  const bool is_bfloat16 = has_code(array, TypeCode::Bfloat);
  const std::vector<std::size_t> shape(array.shape_ptr(), array.shape_ptr() + array.ndim());
  const nb::capsule owner{new Array{array}, [](void* kept) noexcept { delete static_cast<Array*>(kept); }};
  const nb::ndarray<nb::numpy, nb::ro> view{
      array.data(), array.ndim(),       shape.data(),
      owner,        array.stride_ptr(), is_bfloat16 ? nb::dtype<std::uint16_t>() : array.dtype()};
  return nb::make_tuple(view, is_bfloat16);
}

/// An int or a Fraction, as a number of the ring. Under a modulus, a/b is a times the inverse of b.
Rational entry_in(const NamedNumbers& numbers, nb::handle entry) {
  if (nb::isinstance<nb::int_>(entry)) return Rational{to_integer(entry)};
  const Rational fraction =
      Rational{to_integer(entry.attr("numerator"))} / to_integer(entry.attr("denominator"));
  const Ring* const ring = std::get_if<Ring>(&numbers.numbers);
  return ring == nullptr ? fraction : detail::as_integer_in(*ring, fraction);
}

/// Copies ints and Fractions, which come in row-major order. The shape has two axes or more.
Operand from_entries(const NamedNumbers& numbers, const nb::list& entries, std::vector<std::size_t> shape) {
  // The numerators come first, and then the denominators, unless all of those are 1.
  const std::size_t count = entries.size();
  const auto parts = std::make_shared<std::vector<Integer>>(count);
  for (std::size_t i = 0; i < count; ++i) {
    if (nb::isinstance<nb::int_>(entries[i])) {
      (*parts)[i] = to_integer(entries[i]);
      continue;
    }
    const Rational entry = entry_in(numbers, entries[i]);
    (*parts)[i] = numerator(entry);
    if (denominator(entry) == 1) continue;
    parts->resize(2 * count);
    (*parts)[count + i] = denominator(entry);
  }
  const std::size_t columns = shape.back();
  const std::size_t rows = shape.at(shape.size() - 2);
  const auto matrix_at = [&](std::size_t first) {
    return Matrix{MatrixView::row_major(parts->data() + first, rows, columns), parts};
  };
  Stack<RationalView> stack{parts->size() == count ? RationalView{matrix_at(0)}
                                                   : RationalView{{matrix_at(0), matrix_at(count)}}};
  std::size_t stride = rows * columns;
  for (shape.resize(shape.size() - 2); !shape.empty(); shape.pop_back()) {
    stack.axes.insert(stack.axes.begin(), {shape.back(), static_cast<std::ptrdiff_t>(stride)});
    stride *= shape.back();
  }
  return {std::move(stack)};
}

/// A sparse matrix. Its values come as one row, and no position occurs twice.
Operand from_coordinates(const Operand& values, const Indices& row, const Indices& column, std::size_t rows,
                         std::size_t columns) {
  if (const auto* floats = std::get_if<Stack<FloatView>>(&values.stack)) {
    const auto& [bits, type] = floats_of(floats->first);
    const detail::Layout& layout = layout_of(bits);
    std::vector<detail::Cell<double>> cells;
    cells.reserve(layout.columns);
    for (std::size_t i = 0; i < layout.columns; ++i) {
      // The shape is checked against max_dimension below, and SciPy has checked the indices against the shape.
      cells.push_back({static_cast<std::uint32_t>(row(i)), static_cast<std::uint32_t>(column(i)),
                       detail::float_at(layout.data + layout.offset(0, i), type)});
    }
    return {Stack<FloatView>{FloatView{detail::sparse_floats(cells, rows, columns, type)}}};
  }
  const auto scattered = [&](const MatrixView& line) {
    SparseBuilder builder;
    line.for_each_nonzero(
        [&](std::size_t /*line*/, std::size_t i, const Integer& x) { builder.add(row(i), column(i), x); });
    return std::move(builder).finish(rows, columns);
  };
  const detail::Fractions& exact = fractions_of(std::get<Stack<RationalView>>(values.stack).first);
  return {Stack<RationalView>{RationalView{{scattered(exact.numerators), scattered(exact.denominators)}}}};
}

}  // namespace

Expression Operand::expression(const std::string& name) const {
  return std::visit([&](const auto& matrices) { return Expression{matrices, name}; }, stack);
}

const MatrixView* Operand::integers() const {
  const auto* exact = std::get_if<Stack<RationalView>>(&stack);
  return exact != nullptr && exact->axes.empty() ? &fractions_of(exact->first).numerators : nullptr;
}

void bind_matrices(nb::module_& module) {
  nb::class_<Operand>(module, "Operand").def_prop_ro("is_float", &Operand::is_float);
  module.def("try_in_place", try_in_place, nb::arg(), nb::arg() = nb::none());
  module.def("in_place", in_place, nb::arg().noconvert(), nb::arg());
  module.def("from_dlpack", from_dlpack, nb::arg(), nb::arg().none());
  module.def("from_entries", from_entries);
  module.def("from_coordinates", from_coordinates);
}

}  // namespace freivalds::python
