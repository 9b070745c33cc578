#include <algorithm>
#include <map>
#include <stdexcept>
#include <string>

#include "freivalds/algebra/matrix_builder.hpp"

namespace freivalds {
namespace {

struct Width {
  std::size_t bytes;
  bool is_signed;
};

/// How many entries need each number of bits: a value x needs the length of x, or of -x - 1 if negative.
struct Census {
  std::map<std::size_t, std::size_t> counts;
  bool any_negative = false;
};

std::size_t bits_needed(std::int64_t x) {
  return detail::bit_length(static_cast<std::uint64_t>(x ^ (x >> 63)));
}

std::size_t bits_needed(detail::Borrowed x) {
  const bool least_of_its_length = x.negative && mpn_popcount(x.limbs, static_cast<mp_size_t>(x.size)) == 1;
  return x.bits() - (least_of_its_length ? 1 : 0);
}

bool fits(std::size_t bits, Width width) { return bits + (width.is_signed ? 1 : 0) <= 8 * width.bytes; }

Width least_width(std::size_t bits, bool is_signed) {
  const std::size_t bytes = std::max<std::size_t>(1, detail::ceil_div(bits + (is_signed ? 1 : 0), 8));
  return {bytes <= 8 ? std::bit_ceil(bytes) : detail::round_up(bytes, 8), is_signed};
}

Width cheapest_width(const Census& census, std::size_t entries) {
  // A listed entry misses the vector kernels, so it is charged more than the memory that it takes.
  constexpr double listing_charge = 256;
  Width best = least_width(0, census.any_negative);
  double least_cost = HUGE_VAL;
  double listed = 0;
  for (auto group = census.counts.rbegin(); group != census.counts.rend(); ++group) {
    const Width width = least_width(group->first, census.any_negative);
    const double cost = static_cast<double>(entries) * static_cast<double>(width.bytes) + listed;
    if (cost < least_cost) {
      least_cost = cost;
      best = width;
    }
    listed += static_cast<double>(group->second) * (listing_charge + 2 * static_cast<double>(width.bytes));
  }
  return best;
}

struct Packed {
  std::vector<std::uint64_t> memory;
  detail::Scatter wider;
};

template <class Signed>
MatrixView narrow(const std::vector<std::int64_t>& words, bool is_signed, Packed& packed, std::size_t rows,
                  std::size_t columns) {
  using Unsigned = std::make_unsigned_t<Signed>;
  auto* out = reinterpret_cast<std::byte*>(packed.memory.data());
  for (const std::int64_t word : words) {
    const auto entry = static_cast<Unsigned>(word);
    std::memcpy(out, &entry, sizeof entry);
    out += sizeof entry;
  }
  const void* data = packed.memory.data();
  return is_signed ? MatrixView::row_major(static_cast<const Signed*>(data), rows, columns)
                   : MatrixView::row_major(static_cast<const Unsigned*>(data), rows, columns);
}

/// Needs every word to fit the width.
MatrixView store_words(const std::vector<std::int64_t>& words, Width width, Packed& packed, std::size_t rows,
                       std::size_t columns) {
  packed.memory.resize(detail::ceil_div(words.size() * width.bytes, 8));
  if (width.bytes == 1) return narrow<std::int8_t>(words, width.is_signed, packed, rows, columns);
  if (width.bytes == 2) return narrow<std::int16_t>(words, width.is_signed, packed, rows, columns);
  if (width.bytes == 4) return narrow<std::int32_t>(words, width.is_signed, packed, rows, columns);
  const std::size_t limbs = width.bytes / 8;
  std::uint64_t* out = packed.memory.data();
  for (const std::int64_t word : words) {
    *out = static_cast<std::uint64_t>(word);
    out = std::fill_n(out + 1, limbs - 1, static_cast<std::uint64_t>(word >> 63));
  }
  return MatrixView::limbs(packed.memory.data(), rows, columns, limbs,
                           width.is_signed ? Limbs::twos_complement : Limbs::unsigned_value);
}

}  // namespace

void DenseBuilder::append(const Integer& value) {
  if (mpz_fits_slong_p(value.backend().data()) != 0) return append(mpz_get_si(value.backend().data()));
  append_long(detail::borrow(value));
}

void DenseBuilder::append_long(detail::Borrowed value) {
  longs_.push_back({words_.size(), static_cast<std::uint32_t>(value.size), value.negative});
  limbs_.insert(limbs_.end(), value.limbs, value.limbs + value.size);
  words_.push_back(0);
}

template <class Visitor>
void DenseBuilder::for_each_long(Visitor&& visit) const {
  const mp_limb_t* limbs = limbs_.data();
  for (const Long& entry : longs_) {
    visit(entry.index, detail::Borrowed{limbs, entry.size, entry.negative});
    limbs += entry.size;
  }
}

Matrix DenseBuilder::finish(std::size_t rows, std::size_t columns) && {
  if (static_cast<detail::Uint128>(rows) * columns != size()) {
    throw std::invalid_argument(std::to_string(size()) + " entries do not fill a matrix of " +
                                std::to_string(rows) + " x " + std::to_string(columns));
  }
  Census census;
  std::array<std::size_t, 64> word_counts{};
  std::int64_t signs = 0;
  for (const std::int64_t word : words_) {
    ++word_counts[bits_needed(word)];
    signs |= word;
  }
  census.any_negative = signs < 0;
  for (std::size_t bits = 0; bits < word_counts.size(); ++bits) {
    if (word_counts[bits] != 0) census.counts[bits] = word_counts[bits];
  }
  for_each_long([&](std::size_t, detail::Borrowed value) {
    ++census.counts[bits_needed(value)];
    census.any_negative |= value.negative;
  });
  const Width width = cheapest_width(census, size());

  auto packed = std::make_shared<Packed>();
  const auto list = [columns](auto& cells, std::size_t index, auto value) {
    cells.push_back(
        {static_cast<std::uint32_t>(index / columns), static_cast<std::uint32_t>(index % columns), value});
  };
  if (size() != 0 && !fits(census.counts.rbegin()->first, width)) {
    for (std::size_t index = 0; index < size(); ++index) {
      if (!fits(bits_needed(words_[index]), width))
        list(packed->wider.words, index, std::exchange(words_[index], 0));
    }
  }
  detail::Layout layout = layout_of(store_words(words_, width, *packed, rows, columns));
  for_each_long([&](std::size_t index, detail::Borrowed value) {
    if (fits(bits_needed(value), width)) {
      value.to_twos_complement(&packed->memory[index * (width.bytes / 8)], width.bytes / 8);
    } else {
      Integer copy;
      detail::assign(copy, value);
      list(packed->wider.longer, index, copy);
    }
  });
  if (!packed->wider.words.empty() || !packed->wider.longer.empty()) layout.scatter = &packed->wider;
  *this = {};
  return {MatrixView{layout}, packed};
}

}  // namespace freivalds
