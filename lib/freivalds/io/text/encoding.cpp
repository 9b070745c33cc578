#include "freivalds/io/text/encoding.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <array>
#include <bit>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <optional>
#include <type_traits>
#include <vector>

#include "freivalds/io/text/words.hpp"

namespace freivalds::detail {
namespace {

struct Signature {
  std::string_view bytes;
  const char* meaning;
};

/// The name that iconv has for the encoding, or null unless it is UTF-16 or UTF-32.
const char* wide_encoding_of(std::string_view text) {
  constexpr std::array marks{Signature{{"\xFF\xFE\0\0", 4}, "UTF-32LE"},
                             Signature{{"\0\0\xFE\xFF", 4}, "UTF-32BE"}, Signature{"\xFF\xFE", "UTF-16LE"},
                             Signature{"\xFE\xFF", "UTF-16BE"}};
  for (const auto& [mark, encoding] : marks) {
    if (text.starts_with(mark)) return encoding;
  }
  // Without a mark, UTF-16 shows in the zero bytes of its first two characters.
  const auto is_typed = [](char c) { return is_space(c) || (c > ' ' && is_ascii(c)); };
  if (text.size() < 4) return nullptr;
  if (is_typed(text[0]) && text[1] == 0 && is_typed(text[2]) && text[3] == 0) return "UTF-16LE";
  if (text[0] == 0 && is_typed(text[1]) && text[2] == 0 && is_typed(text[3])) return "UTF-16BE";
  return nullptr;
}

Bytes to_utf8(const Source& source, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    source.refuse(nullptr, fmt::format("this system cannot convert {} text; save it as UTF-8", encoding));
  }
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> release{converter, iconv_close};
  Spool spool;
  std::vector<char> buffer(std::size_t{1} << 16U);
  char* input = const_cast<char*>(source.text().data());
  for (std::size_t left = source.text().size(); left != 0;) {
    char* output = buffer.data();
    std::size_t room = buffer.size();
    if (iconv(converter, &input, &left, &output, &room) == SIZE_MAX && errno != E2BIG) {
      source.refuse(nullptr, fmt::format("its {} text is truncated or damaged at byte {}", encoding,
                                         source.text().size() - left));
    }
    spool.append({buffer.data(), output});
  }
  return std::move(spool).finish();
}

void refuse_other_containers(const Source& source) {
  constexpr std::array containers{
      Signature{"\xFD\x37zXZ", "compressed with xz; pipe it through xzcat"},
      Signature{"BZh91AY", "compressed with bzip2; pipe it through bzcat"},
      Signature{"\x28\xB5\x2F\xFD", "compressed with zstd; pipe it through zstdcat"},
      Signature{"\x89HDF", "an HDF5 file; save the matrix as .npy, or from Octave with save -v7"},
      Signature{"Octave-1-", "in Octave's binary format; save it with save -v7 or save -text"},
      Signature{"RDX", "an R workspace; save the matrix with write.csv"},
      Signature{{"X\n\0\0\0", 5}, "an R object; save the matrix with write.csv"},
      Signature{"MATLAB 5.0 MAT", "a .mat file with a truncated or damaged header"}};
  for (const auto& [magic, meaning] : containers) {
    if (source.text().starts_with(magic)) source.refuse(nullptr, fmt::format("it is {}", meaning));
  }
}

/// How many bytes at the start surely need no rewriting. It checks whole blocks, 16 bytes at a time.
std::size_t plain_prefix(std::string_view text) {
  using Lanes [[gnu::vector_size(16)]] = signed char;
  constexpr std::size_t block = 256;
  const auto load = [text](std::size_t at) {
    Lanes lanes;
    std::memcpy(&lanes, &text[at], sizeof lanes);
    return lanes;
  };
  std::size_t start = 0;
  for (; start + block < text.size(); start += block) {
    // The hardware does not prefetch across pages.
    for (std::size_t ahead = 0; ahead < block; ahead += 64)
      __builtin_prefetch(&text[std::min(start + 4096 + ahead, text.size() - 1)]);
    Lanes odd{};
    for (std::size_t at = start; at < start + block; at += sizeof(Lanes)) {
      odd |= (load(at) < 1) | ((load(at) == '\r') & (load(at + 1) != '\n'));
    }
    const auto [low, high] = std::bit_cast<std::array<std::uint64_t, 2>>(odd);
    if ((low | high) != 0) break;
  }
  return start;
}

struct Rewrite {
  std::size_t length;
  char ascii;
};

/// What replaces the character at `at`, if anything does.
std::optional<Rewrite> rewrite_at(std::string_view text, std::size_t at) {
  const std::string_view rest = text.substr(at);
  if (rest[0] == '\r' && !rest.starts_with("\r\n")) return Rewrite{1, '\n'};
  if (is_ascii(rest[0])) return std::nullopt;
  if (rest.starts_with("\u2212") || rest.starts_with("\u2013")) return Rewrite{3, '-'};
  if (rest.starts_with("\uFEFF")) return Rewrite{3, ' '};
  for (const std::string_view space : {"\u00A0", "\u2009", "\u202F", "\u3000"}) {
    if (!rest.starts_with(space)) continue;
    std::string_view after = rest.substr(space.size());
    // Such a space may join the thousands of one number, and a plain one would split it in two.
    const bool groups_digits = at > 0 && is_digit(text[at - 1]) && take_while(after, is_digit).size() == 3;
    if (!groups_digits) return Rewrite{space.size(), ' '};
  }
  // U+FF01 to U+FF3F are the full-width forms of '!' to '_'.
  if (rest.size() >= 3 && rest.starts_with("\xEF\xBC")) {
    const auto last = static_cast<unsigned char>(rest[2]);
    if (last >= 0x81 && last <= 0xBF) return Rewrite{3, static_cast<char>(last - 0x81 + '!')};
  }
  return std::nullopt;
}

}  // namespace

void decode_text(Source& source) {
  refuse_other_containers(source);
  if (const char* encoding = wide_encoding_of(source.text())) source.replace(to_utf8(source, encoding));
  std::string_view text = source.text();
  if (take(text, "\uFEFF")) source.replace({text, source.bytes().owner});
}

void normalise_text(Source& source) {
  const std::string_view text = source.text();
  Spool spool;
  std::size_t copied = 0;
  for (std::size_t at = 0; at < text.size();) {
    at += plain_prefix(text.substr(at));
    for (const std::size_t stop = std::min(text.size(), at + 1024); at < stop; ++at) {
      if (text[at] == '\0') {
        source.refuse(
            &text[at],
            "a zero byte: the file is damaged, or is neither text nor .npy, .npz, .mat or safetensors");
      }
      if (const auto rewrite = rewrite_at(text, at)) {
        spool.append(text.substr(copied, at - copied));
        spool.append({&rewrite->ascii, 1});
        copied = at + rewrite->length;
        at = copied - 1;
      }
    }
  }
  if (copied == 0) return;
  spool.append(text.substr(copied));
  source.replace(std::move(spool).finish());
}

}  // namespace freivalds::detail
