#include "freivalds/projection/digit_source.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "freivalds/algebra/entries.hpp"

namespace freivalds::detail {
namespace {

/// Packed lines should still be in the second-level cache when the kernel reads them.
constexpr std::size_t scratch_bytes = std::size_t{1} << 17U;

bool is_ragged(Storage storage) { return storage == Storage::mpz || storage == Storage::cpp_int; }

/// A width for big integers that holds nearly all of them, judged from a sample. It decides only the speed.
std::size_t common_limbs(const Layout& matrix) {
  constexpr std::size_t samples = 128;
  constexpr std::size_t spare_bits = 8;
  std::array<std::size_t, samples> bits{};
  with_reader(matrix, [&]<class Reader>(const Reader& read) {
    if constexpr (!ReadsWords<Reader>) {
      for (std::size_t i = 0; i < samples; ++i) {
        bits[i] = read(matrix.offset(i * matrix.rows / samples, i * 7919 % matrix.columns)).bits();
      }
    }
  });
  const std::size_t too_long = 4 * std::accumulate(bits.begin(), bits.end(), std::size_t{0}) / samples + 128;
  std::size_t longest = 0;
  for (const std::size_t length : bits) longest = length < too_long ? std::max(longest, length) : longest;
  // Where many entries reach the longest length, as residues do, that is a limit, and only the sign needs room.
  const bool is_limit = 4 * static_cast<std::size_t>(std::ranges::count(bits, longest)) >= samples;
  return ceil_div(longest + (is_limit ? 1 : spare_bits), 64);
}

/// Finds an entry's limbs without reading any of them, as a view of a cpp_int would.
const void* first_limb(const BigReader<Integer>& read, std::ptrdiff_t offset) { return read(offset).limbs; }
const void* first_limb(const BigReader<boost::multiprecision::cpp_int>& read, std::ptrdiff_t offset) {
  return reinterpret_cast<const boost::multiprecision::cpp_int*>(read.data + offset)->backend().limbs();
}

DigitFormat format_of(const Layout& matrix) {
  switch (matrix.storage) {
    case Storage::bits:
    case Storage::uint8:
      return {1, 1, 0};
    case Storage::int8:
      return {1, 1, INT8_MIN};
    case Storage::int16:
      return {2, 2, 0};
    case Storage::uint16:
      return {2, 2, -INT16_MIN};
    case Storage::int32:
    case Storage::int64:
    case Storage::signed_limbs:
      return {matrix.entry_bytes, 4, INT32_MIN};
    case Storage::mpz:
    case Storage::cpp_int:
      return {8 * common_limbs(matrix), 4, INT32_MIN};
    default:
      return {matrix.entry_bytes, 4, 0};
  }
}

}  // namespace

std::vector<std::uint64_t> DigitFormat::flips(std::size_t entries) const {
  const std::size_t loaded_bytes = std::max<std::size_t>(entry_bytes, 2);
  std::vector<std::uint64_t> words(round_up(entries * loaded_bytes, widest_vector_bytes) / 8);
  if (top_offset == 0) return words;
  for (std::size_t top = entry_bytes - 1; top < 8 * words.size(); top += loaded_bytes) {
    words[top / 8] |= std::uint64_t{0x80} << (top % 8 * 8);
  }
  return words;
}

DigitSource::DigitSource(const Layout& matrix)
    : by_rows_(matrix.is_row_major()),
      lines_(by_rows_ ? matrix : matrix.transposed()),
      format_(format_of(lines_)),
      in_place_(!is_ragged(matrix.storage) && matrix.storage != Storage::bits &&
                lines_.column_stride == static_cast<std::ptrdiff_t>(matrix.entry_bytes)),
      outliers_(is_ragged(matrix.storage) ? lines_.rows : 0) {}

template <std::size_t Width, class Reader>
void DigitSource::pack_big(const Reader read, std::size_t line, mp_limb_t* __restrict out) {
  const std::size_t width = Width != 0 ? Width : format_.entry_bytes / 8;
  const std::size_t count = lines_.columns;
  const std::ptrdiff_t step = lines_.column_stride;
  // The limbs may lie anywhere, so about this many cache lines are asked for ahead, on into the next line.
  const std::size_t lead = std::min(count, 1 + 48 / ceil_div(width + 4, 8));
  const std::ptrdiff_t next_line = lines_.offset(std::min(line + 1, lines_.rows - 1), 0);
  std::ptrdiff_t offset = lines_.offset(line, 0);
  std::ptrdiff_t ahead = offset + static_cast<std::ptrdiff_t>(lead) * step;
  for (std::size_t place = 0; place < count; ++place, out += width, offset += step, ahead += step) {
    if (place + lead == count) ahead = next_line;
    const auto later = reinterpret_cast<std::uintptr_t>(first_limb(read, ahead));
    // NOLINTBEGIN(performance-no-int-to-ptr): the entry may be shorter, and then a pointer could not go that far
    for (std::size_t limb = 0; limb + 1 < width; limb += 8)
      __builtin_prefetch(reinterpret_cast<void*>(later + 8 * limb));
    __builtin_prefetch(reinterpret_cast<void*>(later + 8 * width - 8));
    // NOLINTEND(performance-no-int-to-ptr)

    const IntegerView entry = read(offset);
    const mp_limb_t flip = -static_cast<mp_limb_t>(entry.negative);
    if (entry.size >= width && is_outlier(entry.bits())) {
      outliers_[line] = 1;
      std::fill_n(out, width, 0);
    } else if (entry.size == 0 || entry.limbs[0] == 0) {
      entry.to_twos_complement(out, width);
    } else if constexpr (Width != 0) {
      // Negating carries nothing out of a lowest limb that is not zero. No branch depends on the sign or the length.
      out[0] = (entry.limbs[0] ^ flip) - flip;
#pragma GCC unroll 16
      for (std::size_t i = 1; i < Width; ++i) {
        const mp_limb_t is_inside = -static_cast<mp_limb_t>(i < entry.size);
        out[i] = (entry.limbs[i & is_inside] & is_inside) ^ flip;
      }
    } else {
#ifndef __clang__
#pragma omp simd
#endif
      for (std::size_t i = 0; i < entry.size; ++i) out[i] = entry.limbs[i] ^ flip;
      std::fill(out + entry.size, out + width, flip);
      out[0] -= flip;
    }
  }
}

template <class Reader>
void DigitSource::pack(const Reader& read, std::size_t line, std::byte* out) {
  const std::size_t bytes = format_.entry_bytes;
  if constexpr (ReadsWords<Reader> || std::same_as<Reader, LimbReader>) {
    const std::ptrdiff_t step = lines_.column_stride;
    std::ptrdiff_t offset = lines_.offset(line, 0);
    for (const std::byte* end = out + lines_.columns * bytes; out != end; out += bytes, offset += step) {
      if constexpr (ReadsWords<Reader>) {
        const auto entry = read(offset);
        std::memcpy(out, &entry, sizeof entry);
      } else {
        std::memcpy(out, lines_.data + offset, bytes);
      }
    }
  } else {
    auto* const limbs = reinterpret_cast<mp_limb_t*>(out);
    if (bytes == 8) return pack_big<1>(read, line, limbs);
    if (bytes == 16) return pack_big<2>(read, line, limbs);
    if (bytes == 24) return pack_big<3>(read, line, limbs);
    if (bytes == 32) return pack_big<4>(read, line, limbs);
    pack_big<0>(read, line, limbs);
  }
}

Panel DigitSource::fetch(std::size_t first, std::size_t count, std::vector<std::uint64_t>& scratch) {
  const std::size_t bytes = lines_.columns * format_.entry_bytes;
  if (in_place_) return {lines_.data + lines_.offset(first, 0), count, bytes, lines_.row_stride};
  // The kernels take up to short_terms lines at a time, and fewer would leave their streams idle.
  const std::size_t unit = format_.digit_bytes == 4 ? budget::short_terms / 2 : budget::short_terms;
  count = std::min(count, round_up(ceil_div(scratch_bytes, bytes), unit));
  scratch.resize(std::max(scratch.size(), ceil_div(count * bytes, 8)));
  auto* packed = reinterpret_cast<std::byte*>(scratch.data());
  with_reader(lines_, [&](const auto& read) {
    for (std::size_t i = 0; i < count; ++i) pack(read, first + i, packed + i * bytes);
  });
  return {packed, count, bytes, static_cast<std::ptrdiff_t>(bytes)};
}

}  // namespace freivalds::detail
