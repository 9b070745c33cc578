// The module itself, and the conversions of numbers, seeds and rings.
#include "bindings.hpp"
#include "freivalds/io/syntax/ring.hpp"

namespace freivalds::python {
namespace {

nb::object checked(PyObject* result) {
  if (result == nullptr) throw nb::python_error();
  return nb::steal(result);
}

/// Every ring that a caller names, or that a matrix carries, is read here.
NamedNumbers parse_numbers(const std::string& text) {
  if (text == "R") return {Floats{}, text};
  const auto named = []<class Kind>(const Kind& ring) -> NamedNumbers {
    if constexpr (std::same_as<Kind, Rationals>) {
      return {ring, "Q"};
    } else {
      return {ring, ring.name()};
    }
  };
  return std::visit(named, detail::parse_any_ring(text));
}

/// Whether a product of arrays can be checked in these numbers with no conversion.
bool takes_as_they_are(const NamedNumbers& numbers, const Operand& a, const Operand& b, const Operand& c) {
  const bool is_float = std::holds_alternative<Floats>(numbers.numbers);
  return a.is_float() == is_float && b.is_float() == is_float && c.is_float() == is_float &&
         !numbers.has_coefficient_axis();
}

}  // namespace

const Ring& NamedNumbers::ring_for(const char* user) const {
  if (const Ring* ring = std::get_if<Ring>(&numbers)) return *ring;
  const bool is_polynomial = std::holds_alternative<Polynomials>(numbers);
  throw std::invalid_argument(
      std::string{user} + " works over the integers or under a modulus, not over " + name +
      (is_polynomial ? "" : "; if the entries are whole numbers, pass ring='Z' or mod="));
}

bool NamedNumbers::has_coefficient_axis() const {
  const auto* const ring = std::get_if<Polynomials>(&numbers);
  return ring != nullptr && !ring->has_codes();
}

// Long integers cross in hexadecimal, which takes linear time and which Python does not limit in length.

Integer to_integer(nb::handle number) {
  const nb::object index = checked(PyNumber_Index(number.ptr()));
  int overflow = 0;
  Integer value = PyLong_AsLongAndOverflow(index.ptr(), &overflow);
  if (overflow == 0) return value;
  mpz_set_str(value.backend().data(), nb::str{checked(PyNumber_ToBase(index.ptr(), 16))}.c_str(), 0);
  return value;
}

nb::object to_python(const Integer& number) {
  const mpz_srcptr value = number.backend().data();
  if (mpz_fits_slong_p(value) != 0) return nb::int_{mpz_get_si(value)};
  // There must be room for a sign and for the final null.
  std::string digits(mpz_sizeinbase(value, 16) + 2, '\0');
  return checked(PyLong_FromString(mpz_get_str(digits.data(), 16, value), nullptr, 16));
}

nb::object to_python(const Rational& number) {
  const auto [top, bottom] = detail::parts_of(number);
  if (*bottom == 1) return to_python(*top);
  return nb::module_::import_("fractions").attr("Fraction")(to_python(*top), to_python(*bottom));
}

Seed to_seed(nb::handle value) {
  return Seed::parse(PyIndex_Check(value.ptr()) != 0
                         ? to_integer(value).str()
                         : keyword_as<std::string>("seed", value, "a string or an integer"));
}

}  // namespace freivalds::python

NB_MODULE(_native, module) {
  using namespace freivalds::python;  // NOLINT(google-build-using-namespace)
  // A daemon thread or a cache may still hold objects when Python ends, which is no fault.
  nb::set_leak_warnings(false);
  module.attr("version") = FREIVALDS_VERSION;
  nb::class_<NamedNumbers>(module, "Numbers")
      .def_ro("name", &NamedNumbers::name)
      .def_prop_ro("has_coefficient_axis", &NamedNumbers::has_coefficient_axis)
      .def("takes_as_they_are", takes_as_they_are);
  module.def("parse_numbers", parse_numbers);
  bind_matrices(module);
  bind_checks(module);
  bind_lab(module);
}
