// What each format gives to read_matrix() and write_matrix(), and the little that formats share.
#pragma once

#include <optional>
#include <string_view>

#include "freivalds/io/bytes/source.hpp"
#include "freivalds/io/format.hpp"

namespace freivalds::detail {

class Output;
struct Heading;

/// How one format is recognised, read and written. Whatever a format lacks stays empty.
struct Codec {
  std::string_view name;
  /// A file whose name ends so is written in this format.
  std::string_view extension{};
  /// A binary format gets the bytes as they are. The others get them after normalise_text().
  bool is_binary = false;
  /// Whether a file can hold several named matrices, of which ReadOptions::variable picks one.
  bool has_variables = false;
  /// Whether the writer leaves out the zeros of a sparse matrix.
  bool writes_sparsely = false;
  /// Whether the bytes name this format as theirs, which overrules the user's choice.
  bool (*is_declared)(std::string_view bytes) = nullptr;
  /// Whether the content or the file's name points to this format. Asked only if the user chose none.
  bool (*is_likely)(const Source& source) = nullptr;
  Matrix (*read)(Source& source) = nullptr;
  void (*write)(Output& output, const MatrixView& matrix) = nullptr;
};

/// Each is defined in its file. They are listed in the order of Format.
extern const Codec rows_codec, csv_codec, sized_codec, brackets_codec, matrix_market_codec, sms_codec,
    npy_codec, octave_codec, mat_codec, npz_codec, alist_codec, safetensors_codec;
inline constexpr std::array codecs{&rows_codec,          &csv_codec, &sized_codec, &brackets_codec,
                                   &matrix_market_codec, &sms_codec, &npy_codec,   &octave_codec,
                                   &mat_codec,           &npz_codec, &alist_codec, &safetensors_codec};
static_assert(codecs.size() == all_formats.size());

inline const Codec& codec_of(Format format) { return *codecs.at(static_cast<std::size_t>(format)); }

/// What the end of a file's name says, in any letter case: the extension of a format, then perhaps .gz.
struct Extension {
  std::optional<Format> format{};
  bool gzipped = false;
};
Extension extension_of(std::string_view file);

/// Reads plain rows or CSV under a heading that is already known.
Matrix read_table(Source& source, const Heading& heading);
/// Reads lines of bare numbers, deciding whether the first is a size or a row. Sets the format it found.
Matrix read_sized_or_table(Source& source);
/// Removes all but the line breaks of the strings in Octave's text, since they may spell anything.
/// Their lengths count the bytes as Octave wrote them, so this must come before normalise_text().
void drop_octave_strings(Source& source);
/// Adds a note if a file that was read as plain rows would be valid SMS too.
void note_if_also_sms(Source& source, const Matrix& table);

}  // namespace freivalds::detail
