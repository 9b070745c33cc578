// MATLAB's .mat, dense and sparse. Versions 4 to 7 are read here, and 7.3 through HDF5.
// The arrays are given no owner, so that they are copied and the file may change once it is read.
#include <array>
#include <cstring>
#include <string>
#include <vector>

#include "freivalds/io/bytes/arrays.hpp"
#include "freivalds/io/bytes/gzip.hpp"
#include "freivalds/io/bytes/mat_hdf5.hpp"
#include "freivalds/io/formats/codec.hpp"

namespace freivalds::detail {
namespace {

constexpr std::size_t mat5_header_bytes = 128;
constexpr std::size_t mat5_tag_bytes = 8;
constexpr std::size_t mat4_header_bytes = 20;

/// Word number `index` of 32 bits, which must be there.
std::uint32_t word_at(std::string_view bytes, std::size_t index, bool big_endian) {
  std::uint32_t word = 0;
  std::memcpy(&word, &bytes[4 * index], 4);
  return big_endian ? __builtin_bswap32(word) : word;
}

std::string_view take_mat_bytes(const Source& source, std::string_view& rest, Uint128 count) {
  if (count > rest.size()) {
    source.refuse(nullptr, "a variable promises more bytes than follow: is the file truncated?");
  }
  const std::string_view taken = rest.substr(0, static_cast<std::size_t>(count));
  rest.remove_prefix(taken.size());
  return taken;
}

void require_mat_framing(const Source& source, bool holds) {
  if (!holds) source.refuse(nullptr, "the .mat file is damaged: the parts of a variable do not agree");
}

/// What the five words that start each variable of version 4 say.
struct Mat4Header {
  enum Layout : std::uint32_t { dense, text, sparse } layout;
  NumberArray entries;
  bool is_complex;
  std::uint32_t name_bytes;
};

std::optional<Mat4Header> mat4_header_of(std::string_view bytes) {
  if (bytes.size() < mat4_header_bytes) return std::nullopt;
  // The decimal digits of the first word are the byte order, zero, the type of the entries, and the layout.
  const bool big_endian = word_at(bytes, 0, true) / 100 == 10;
  const auto word = [&](std::size_t index) { return word_at(bytes, index, big_endian); };
  const std::uint32_t type = word(0) / 10 - (big_endian ? 100 : 0);
  const std::uint32_t layout = word(0) % 10;
  constexpr std::array<std::size_t, 6> widths{8, 4, 4, 2, 2, 1};
  const bool is_valid = type < widths.size() && layout <= Mat4Header::sparse &&
                        std::max(word(1), word(2)) <= INT32_MAX && word(3) <= 1 && word(4) - 1 < 4096;
  if (!is_valid) return std::nullopt;
  const NumberArray entries{"ffiiuu"[type], widths[type], big_endian, true, 2, word(1), word(2)};
  return Mat4Header{Mat4Header::Layout{layout}, entries, word(3) != 0, word(4)};
}

/// Each line of the table is a row and a column, counted from 1, and a value. The last is the shape.
Matrix read_mat4_sparse(Source& source, const NumberArray& table) {
  require_mat_framing(source, table.rows != 0);
  const std::size_t count = table.rows - 1;
  const Matrix rows = read_array(source, table.slice(0, table.rows));
  const Matrix columns = read_array(source, table.slice(table.rows, table.rows));
  const auto position_of = [&](std::size_t k) {
    return std::pair<Integer, Integer>{rows(k, 0) - 1, columns(k, 0) - 1};
  };
  return read_sparse_values(source, index_below(source, rows(count, 0), max_dimension + 1),
                            index_below(source, columns(count, 0), max_dimension + 1),
                            table.slice(2 * table.rows, count), position_of);
}

Matrix read_mat4(Source& source) {
  std::vector<std::string> names;
  std::vector<Mat4Header> variables;
  for (std::string_view rest = source.text(); !rest.empty();) {
    const auto header = mat4_header_of(take_mat_bytes(source, rest, mat4_header_bytes));
    if (!header) source.refuse(nullptr, "the .mat file is damaged: a variable has no valid header");
    const std::string_view name = take_mat_bytes(source, rest, header->name_bytes);
    names.emplace_back(name.substr(0, name.find('\0')));
    NumberArray& entries = variables.emplace_back(*header).entries;
    const Uint128 bytes = Uint128{entries.size()} * entries.entry_bytes;
    entries.data.view = take_mat_bytes(source, rest, header->is_complex ? 2 * bytes : bytes);
  }
  const Mat4Header& chosen = variables[source.choose_variable(names)];
  // A sparse matrix that is complex has a fourth column.
  const bool is_sparse = chosen.layout == Mat4Header::sparse;
  if (chosen.is_complex || chosen.layout == Mat4Header::text || (is_sparse && chosen.entries.columns != 3)) {
    source.refuse(nullptr, not_a_real_matrix);
  }
  return is_sparse ? read_mat4_sparse(source, chosen.entries) : read_entries(source, chosen.entries);
}

/// From version 5 on, a file is a list of elements, each with a type and a length, and so is a variable.
class Mat5Reader {
 public:
  explicit Mat5Reader(Source& source)
      : source_(&source), big_endian_(source.text()[mat5_header_bytes - 1] == 'I') {}

  [[nodiscard]] Matrix read() const {
    const Bytes variable = unpack_chosen_variable();
    auto [flags, shape, name, rest] = head_of(variable.view);
    const std::uint32_t array_class = flags & class_mask;
    if (array_class < sparse_class || array_class > uint64_class || shape.size() != 8 ||
        (flags & complex_flag) != 0) {
      source_->refuse(nullptr, not_a_real_matrix);
    }
    const std::size_t rows = word(shape, 0);
    const std::size_t columns = word(shape, 1);
    require_mat_framing(*source_, std::max(rows, columns) <= INT32_MAX);
    const bool is_logical = (flags & logical_flag) != 0;
    // The entries may be stored in a narrower type than that of their class.
    source_->declare_floats(array_class == single_class ? Precision::float32 : Precision::float64);
    const NumberArray list = take_numbers(rest);
    // Octave gives a sparse logical matrix the class of a dense one.
    if (array_class == sparse_class || (is_logical && !rest.empty())) {
      return read_sparse(list, rest, columns, rows, is_logical).transposed();
    }
    require_mat_framing(*source_, list.size() == rows * columns && rest.empty());
    return read_entries(*source_,
                        {list.kind, list.entry_bytes, big_endian_, true, 2, rows, columns, list.data});
  }

 private:
  static constexpr std::uint32_t variable_type = 14;
  static constexpr std::uint32_t compressed_type = 15;
  // The classes of numbers follow each other, from the first of these to the second.
  static constexpr std::uint32_t sparse_class = 5;
  static constexpr std::uint32_t uint64_class = 15;
  static constexpr std::uint32_t single_class = 7;
  static constexpr std::uint32_t opaque_class = 17;
  static constexpr std::uint32_t class_mask = 0xFF;
  static constexpr std::uint32_t logical_flag = 0x200;
  static constexpr std::uint32_t complex_flag = 0x800;

  struct Element {
    std::uint32_t type;
    std::string_view data;
  };
  /// The parts of a variable that come before its entries, and the elements that follow them.
  struct Head {
    std::uint32_t flags;
    std::string_view shape;
    std::string_view name;
    std::string_view rest;
  };

  [[nodiscard]] std::uint32_t word(std::string_view data, std::size_t index) const {
    require_mat_framing(*source_, data.size() >= 4 * (index + 1));
    return word_at(data, index, big_endian_);
  }

  Element take_element(std::string_view& rest) const {
    const std::string_view tag = take_mat_bytes(*source_, rest, mat5_tag_bytes);
    const std::uint32_t type = word(tag, 0);
    // Up to four bytes can share the tag, and their length is then in the upper half of the type.
    require_mat_framing(*source_, type >> 16U <= 4);
    if (type >> 16U != 0) return {type & 0xFFFFU, tag.substr(4, type >> 16U)};
    const std::string_view data = take_mat_bytes(*source_, rest, word(tag, 1));
    if (type != compressed_type) rest.remove_prefix(std::min(rest.size(), -data.size() % 8));
    return {type, data};
  }

  NumberArray take_numbers(std::string_view& rest) const {
    // The kind and the width of each type, by its code. Some codes are unused.
    constexpr std::string_view kinds = " iuiuiuf f  iu";
    constexpr std::array<std::size_t, kinds.size()> widths{0, 1, 1, 2, 2, 4, 4, 4, 0, 8, 0, 0, 8, 8};
    const auto [type, data] = take_element(rest);
    require_mat_framing(*source_, type < widths.size() && widths[type] != 0);
    const NumberArray all{
        .kind = kinds[type], .entry_bytes = widths[type], .big_endian = big_endian_, .data = {data}};
    return all.slice(0, data.size() / widths[type]);
  }

  /// The variable may be cut short after its name.
  [[nodiscard]] Head head_of(std::string_view variable) const {
    require_mat_framing(*source_,
                        word(take_mat_bytes(*source_, variable, mat5_tag_bytes), 0) == variable_type);
    const std::uint32_t flags = word(take_element(variable).data, 0);
    const std::string_view shape = (flags & class_mask) == opaque_class ? "" : take_element(variable).data;
    const std::string_view name = take_element(variable).data;
    return {flags, shape, name, variable};
  }

  [[nodiscard]] Bytes unpack(std::string_view element, std::size_t wanted) const {
    if (word(element, 0) != compressed_type) return {element};
    return decompress(*source_, element.substr(mat5_tag_bytes), wanted);
  }

  [[nodiscard]] Bytes unpack_chosen_variable() const {
    // Enough of a compressed variable for its shape and its name.
    constexpr std::size_t head_bytes = 4096;
    std::vector<std::string> names;
    std::vector<std::string_view> elements;
    for (std::string_view rest = source_->text().substr(mat5_header_bytes); !rest.empty();) {
      const char* const start = rest.data();
      take_element(rest);
      std::string name{head_of(unpack({start, rest.data()}, head_bytes).view).name};
      // MATLAB keeps the insides of its objects in a variable without a name.
      if (name.empty()) continue;
      names.push_back(std::move(name));
      elements.emplace_back(start, rest.data());
    }
    const std::string_view chosen = elements[source_->choose_variable(names)];
    const std::size_t promised = mat5_tag_bytes + word(unpack(chosen, head_bytes).view, 1);
    source_->require_unpackable(promised);
    // Asking for more than the variable and its padding reaches the end of the stream, and so its checksum.
    Bytes variable = unpack(chosen, promised + 8);
    require_mat_framing(*source_, variable.view.size() < promised + 8);
    return variable;
  }

  /// MATLAB compresses columns, so this reads the transpose. The starts and the values follow the indices.
  [[nodiscard]] Matrix read_sparse(const NumberArray& indices, std::string_view rest, std::size_t rows,
                                   std::size_t columns, bool is_logical) const {
    const NumberArray starts = take_numbers(rest);
    NumberArray values = take_numbers(rest);
    require_mat_framing(*source_, rest.empty());
    // MATLAB calls logical values doubles, though it writes one byte for each. All of them are true.
    const std::string ones(is_logical ? indices.size() : 0, '\1');
    if (is_logical && values.kind == 'f') values = {.rows = ones.size(), .data = {ones}};
    if (is_logical && values.entry_bytes == 1) values.kind = 'b';
    return read_compressed_rows(*source_, rows, columns, {starts, indices, values, true});
  }

  Source* source_;
  bool big_endian_;
};

/// The header of the later versions ends in a number, which is 1 up to version 7 and 2 for version 7.3,
/// and then "MI". Both are in the byte order of the file.
bool has_mat_header(std::string_view bytes, char number) {
  const std::string_view end = bytes.size() < mat5_header_bytes ? "" : bytes.substr(mat5_header_bytes - 4, 4);
  return end == std::string{'\0', number, 'I', 'M'} || end == std::string{number, '\0', 'M', 'I'};
}

bool is_mat(std::string_view bytes) {
  return mat4_header_of(bytes) || has_mat_header(bytes, 1) || has_mat_header(bytes, 2);
}

Matrix read_mat(Source& source) {
  if (!is_mat(source.text())) source.refuse(nullptr, "it does not start with the header of a .mat file");
  if (mat4_header_of(source.text())) return read_mat4(source);
  return has_mat_header(source.text(), 1) ? Mat5Reader{source}.read() : read_mat_hdf5(source);
}

}  // namespace

constexpr Codec mat_codec{
    .name = "mat", .is_binary = true, .has_variables = true, .is_declared = is_mat, .read = read_mat};

}  // namespace freivalds::detail
