// What the parts of the extension module share. The module is private: python/freivalds/ is the interface.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <string>
#include <variant>

#include "freivalds/algebra/stack.hpp"
#include "freivalds/verify/verify.hpp"

namespace freivalds::python {

namespace nb = nanobind;

/// What a check computes in.
using Numbers = std::variant<Ring, Rationals, Floats, Polynomials>;

/// The same, as an object that Python can hold.
struct NamedNumbers {
  Numbers numbers;
  std::string name;

  /// Throws std::invalid_argument unless it is Z or Z/M, which is all that `user` can work in.
  [[nodiscard]] const Ring& ring_for(const char* user) const;
  /// Whether the last axis of an array holds the coefficients of polynomials.
  [[nodiscard]] bool has_coefficient_axis() const;
};

using Array = nb::ndarray<nb::ro, nb::device::cpu>;

/// A matrix, or a stack of them, that Python holds. Its views may be used without the GIL while it lives.
struct Operand {
  std::variant<Stack<RationalView>, Stack<FloatView>> stack;
  /// The caller's memory, if the matrix is read in place.
  Array array{};

  [[nodiscard]] Expression expression(const std::string& name) const;
  [[nodiscard]] bool is_float() const { return std::holds_alternative<Stack<FloatView>>(stack); }
  /// Null unless it is one exact matrix.
  [[nodiscard]] const MatrixView* integers() const;
};

/// Takes whatever Python takes as an index, and raises TypeError on anything else.
Integer to_integer(nb::handle number);
nb::object to_python(const Integer& number);
/// An int if the number is whole, and otherwise a Fraction.
nb::object to_python(const Rational& number);

/// Reads a keyword's value. Raises TypeError, which says that it must be `wanted`.
template <class T>
T keyword_as(const std::string& keyword, nb::handle value, const char* wanted) {
  T result{};
  if (nb::try_cast(value, result)) return result;
  throw nb::type_error((keyword + " must be " + wanted + ", not " + nb::repr(value).c_str()).c_str());
}

/// Raises KeyboardInterrupt after Ctrl-C. It needs the GIL.
inline void raise_on_signal() {
  if (PyErr_CheckSignals() != 0) throw nb::python_error();
}

/// Text is parsed as the command parses it, and an integer stands for its decimal digits.
Seed to_seed(nb::handle value);

void bind_matrices(nb::module_& module);
void bind_checks(nb::module_& module);
void bind_lab(nb::module_& module);

}  // namespace freivalds::python
