#include "harness/grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <functional>
#include <optional>
#include <stdexcept>

#include "freivalds/io/syntax/ring.hpp"
#include "freivalds/lab/fault.hpp"

namespace freivalds::experiments {
namespace {

/// Far above what a million trials can afford.
constexpr std::size_t most_entry_bits = std::size_t{1} << 16U;
/// A product is made in cubic time, with an integer object for each entry.
constexpr std::size_t largest_size = std::size_t{1} << 14U;
constexpr std::size_t most_entries = largest_size * largest_size;

/// Empty unless the whole text is a decimal number from 1 to `most`.
std::optional<std::size_t> positive_number(std::string_view text, std::size_t most) {
  std::size_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || end != text.data() + text.size() || value == 0 || value > most)
    return std::nullopt;
  return value;
}

std::optional<std::string_view> between(std::string_view text, std::string_view start, std::string_view end) {
  if (!text.starts_with(start) || !text.substr(start.size()).ends_with(end)) return std::nullopt;
  return text.substr(start.size(), text.size() - start.size() - end.size());
}

lab::Shape parse_shape(const std::string& text) {
  std::vector<std::size_t> sides;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find('x', start), text.size());
    sides.push_back(positive_number(text.substr(start, end - start), most_entries).value_or(0));
    start = end + 1;
  }
  if (sides.size() != 3 || std::ranges::min(sides) == 0) {
    throw std::invalid_argument(
        fmt::format("'{}' is not a shape; write 4x8x16 for A of 4 x 8 and B of 8 x 16", text));
  }
  if (std::max({sides[0] * sides[1], sides[1] * sides[2], sides[0] * sides[2]}) > most_entries) {
    throw std::invalid_argument(
        fmt::format("the shape {} has a matrix of more than {} entries", text, most_entries));
  }
  return {sides[0], sides[1], sides[2]};
}

/// Parses the texts of one flag. Two that mean the same would put one sample into the table twice.
template <class T, class Parse, class Same = std::equal_to<>>
std::vector<T> parse_axis(std::string_view flag, const std::vector<std::string>& texts, const T& if_none,
                          Parse parse, Same same = {}) {
  std::vector<T> values;
  for (const std::string& text : texts) {
    values.push_back(parse(text));
    for (std::size_t i = 0; i + 1 < values.size(); ++i) {
      if (!same(values[i], values.back())) continue;
      throw std::invalid_argument(
          fmt::format("--{} repeats a value: {} is the same as {}", flag, text, texts[i]));
    }
  }
  return values.empty() ? std::vector<T>{if_none} : values;
}

bool names_polynomials(const std::string& text) { return text.find_first_of("[,") != std::string::npos; }

NamedRing parse_ring_or_polynomials(const std::string& text) {
  if (!names_polynomials(text)) return parse_ring(text);
  const auto ring = std::get<Polynomials>(detail::parse_any_ring(text));
  return {.name = ring.name(), .ring = ring.coefficients(), .polynomials = ring};
}

/// A list is split at its commas, and so is GF(2^8,0x11d).
std::vector<std::string> with_fields_rejoined(const std::vector<std::string>& parts) {
  std::vector<std::string> names;
  for (const std::string& part : parts) {
    if (!names.empty() && std::ranges::count(names.back(), '(') > std::ranges::count(names.back(), ')')) {
      names.back() += "," + part;
    } else {
      names.push_back(part);
    }
  }
  return names;
}

}  // namespace

NamedRing parse_ring(const std::string& text) {
  if (names_polynomials(text)) {
    throw std::invalid_argument(
        fmt::format("'{}': only exp-soundness, without --files, and exp-exhaustive take polynomials", text));
  }
  if (const auto bits = positive_number(between(text, "Z-", "bit").value_or(""), most_entry_bits)) {
    return {text, Ring{}, static_cast<unsigned>(*bits)};
  }
  try {
    auto [name, ring] = detail::parse_ring(text);
    return {std::move(name), std::move(ring)};
  } catch (const std::invalid_argument& refusal) {
    throw std::invalid_argument(
        fmt::format("'{}' is not a ring such as Z, Z-256bit, GF(251), Z/2^64 or a bare modulus: {}", text,
                    refusal.what()));
  }
}

std::vector<Flag> Grid::flags(const std::vector<std::string>& axes, const std::string& quick_sizes) {
  std::vector<Flag> all{
      {"rings", &rings, "Z, Z-256bit, GF(251), Z/2^64, or a modulus such as 2^61-1, 1e9+7 or goldilocks"},
      {"schemes", &schemes, "auto, binary, sign, uniform, powers, or all"},
      {"faults", &faults, "Names such as one-entry, rank-3, worst-case, or all"},
      {"sizes", &sizes, "Values of n, the number of columns of C", quick_sizes},
      {"shapes", &shapes, "Such as 4x8x16, for A of 4 x 8 and B of 8 x 16"}};
  std::erase_if(all, [&](const Flag& flag) { return std::ranges::count(axes, flag.name) == 0; });
  return all;
}

Flag large_size_flag(Count& size) {
  return {"large-size", &size, "The n of the standard table's largest products", "96"};
}

Grid Grid::completed_by(Grid rest) const {
  if (!rings.empty()) rest.rings = rings;
  if (!schemes.empty()) rest.schemes = schemes;
  if (!faults.empty()) rest.faults = faults;
  if (!sizes.empty() || !shapes.empty()) {
    rest.sizes = sizes;
    rest.shapes = shapes;
  }
  return rest;
}

std::vector<Setting> Grid::settings(bool takes_polynomials) const {
  const std::vector<std::string> all{"all"};
  const auto chosen_rings = parse_axis(
      "rings", with_fields_rejoined(rings), parse_ring("Z"),
      takes_polynomials ? parse_ring_or_polynomials : parse_ring, [](const NamedRing& x, const NamedRing& y) {
        if (x.polynomials || y.polynomials) return x.name == y.name;
        return x.ring.modulus() == y.ring.modulus() && x.entry_bits == y.entry_bits;
      });
  const auto chosen_schemes = schemes == all
                                  ? std::vector<Scheme>(all_schemes.begin(), all_schemes.end())
                                  : parse_axis("schemes", schemes, Scheme::automatic, parse_scheme);
  std::vector<std::string> chosen_faults;
  if (faults == all) {
    for (const lab::Fault& fault : lab::standard_faults()) chosen_faults.push_back(fault.name);
  } else {
    chosen_faults = parse_axis("faults", faults, std::string{},
                               [](const std::string& text) { return lab::parse_fault(text).name; });
  }
  std::vector<std::string> shape_texts;
  for (const Count n : sizes) {
    if (n > largest_size) throw std::invalid_argument(fmt::format("a size is at most {}", largest_size));
    shape_texts.push_back(fmt::format("{0}x{0}x{0}", n));
  }
  shape_texts.insert(shape_texts.end(), shapes.begin(), shapes.end());
  const auto chosen_shapes = parse_axis("shapes", shape_texts, lab::Shape{}, parse_shape);

  std::vector<Setting> combinations;
  for (const NamedRing& ring : chosen_rings) {
    for (const Scheme scheme : chosen_schemes) {
      for (const std::string& fault : chosen_faults) {
        for (const lab::Shape& shape : chosen_shapes) combinations.push_back({ring, scheme, fault, shape});
      }
    }
  }
  return combinations;
}

std::vector<std::string> standard_rings() {
  return {"Z",          "Z-256bit",   "GF(2)",         "GF(11)", "GF(65521)",
          "GF(2^31-1)", "GF(2^61-1)", "GF(2^256-189)", "Z/2^64"};
}

}  // namespace freivalds::experiments
