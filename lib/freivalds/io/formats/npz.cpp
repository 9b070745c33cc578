// NumPy's .npz, through libzip: an archive of .npy files. SciPy saves the arrays of one sparse matrix in it.
#include <fmt/format.h>
#include <zip.h>

#include <algorithm>
#include <string>
#include <vector>

#include "freivalds/io/bytes/npy_header.hpp"
#include "freivalds/io/formats/codec.hpp"

namespace freivalds::detail {
namespace {

class NpzArchive {
 public:
  explicit NpzArchive(Source& source) : source_(&source) {
    zip_error_t error;
    zip_error_init(&error);
    const std::unique_ptr<zip_error_t, void (*)(zip_error_t*)> release{&error, zip_error_fini};
    zip_source_t* const bytes =
        zip_source_buffer_create(source.text().data(), source.text().size(), 0, &error);
    if (bytes != nullptr) archive_.reset(zip_open_from_source(bytes, ZIP_RDONLY, &error));
    if (!archive_) {
      zip_source_free(bytes);
      refuse_damage(zip_error_strerror(&error));
    }
    const auto count = static_cast<zip_uint64_t>(zip_get_num_entries(archive_.get(), 0));
    for (zip_uint64_t index = 0; index < count; ++index) {
      const char* const stored = zip_get_name(archive_.get(), index, 0);
      const std::string_view name = stored != nullptr ? stored : "";
      if (!name.ends_with(".npy")) {
        source.refuse(nullptr,
                      fmt::format("it is a zip archive, such as .xlsx, but no .npz, since it holds {}; "
                                  "unpack it, or save the matrix as .npy or .csv",
                                  excerpt(name)));
      }
      names_.emplace_back(name.substr(0, name.size() - 4));
    }
  }

  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  [[nodiscard]] bool has(std::string_view name) const {
    return std::ranges::find(names_, name) != names_.end();
  }

  NumberArray unpack_array(std::string_view name) {
    const Bytes member = unpack(name, true);
    return parse_npy_header(*source_, member, member.view.size());
  }

  NumberArray unpack_list(std::string_view name) {
    NumberArray array = unpack_array(name);
    if (array.dimensions != 1)
      source_->refuse(nullptr, fmt::format("the array '{}' is not a flat list", name));
    return array;
  }

  /// The letters of an array that is one string, of bytes or of UTF-32.
  std::string unpack_string(std::string_view name) {
    const Bytes member = unpack(name, false);
    std::string letters{member.view.substr(member.view.rfind('\n') + 1, 64)};
    std::erase(letters, '\0');
    return letters;
  }

 private:
  [[noreturn]] void refuse_damage(std::string_view cause) const {
    source_->refuse_as_damaged(fmt::format("the zip archive is truncated or damaged: {}", cause));
  }

  Bytes unpack(std::string_view name, bool holds_numbers) {
    if (!has(name)) source_->refuse(nullptr, fmt::format("the sparse matrix lacks its array '{}'", name));
    const auto index = static_cast<zip_uint64_t>(std::ranges::find(names_, name) - names_.begin());
    zip_stat_t listed;
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> member{zip_fopen_index(archive_.get(), index, 0),
                                                                   zip_fclose};
    if (!member || zip_stat_index(archive_.get(), index, 0, &listed) != 0)
      refuse_damage(zip_strerror(archive_.get()));
    source_->require_unpackable(listed.size);

    Spool spool;
    std::vector<char> buffer(std::size_t{1} << 17U);
    zip_uint64_t unpacked = 0;
    // The read that finds the end also compares the checksum.
    while (const zip_int64_t count = zip_fread(member.get(), buffer.data(), buffer.size())) {
      if (count < 0) refuse_damage(zip_file_strerror(member.get()));
      const std::string_view piece{buffer.data(), static_cast<std::size_t>(count)};
      // A header that disagrees with the listed size is refused before the rest is unpacked.
      if (unpacked == 0 && holds_numbers && piece.size() <= listed.size)
        parse_npy_header(*source_, {piece}, listed.size);
      if ((unpacked += piece.size()) > listed.size) break;
      spool.append(piece);
    }
    if (unpacked != listed.size)
      refuse_damage(fmt::format("{} is not of the size that is listed", excerpt(name)));
    return std::move(spool).finish();
  }

  Source* source_;
  std::unique_ptr<zip_t, void (*)(zip_t*)> archive_{nullptr, zip_discard};
  std::vector<std::string> names_;
};

/// The positions are the lists "row" and "col", or else the array "coords", with a row for each dimension.
Matrix read_scipy_coordinates(Source& source, NpzArchive& archive, std::size_t rows, std::size_t columns) {
  const NumberArray values = archive.unpack_list("data");
  const auto read_positions = [&](std::string_view name, std::size_t dimensions) {
    const NumberArray array = archive.unpack_array(name);
    Matrix positions = read_array(source, array);
    if (name != "coords") positions = positions.transposed();
    if (!array.stack.empty() || positions.rows() != dimensions || positions.columns() != values.size()) {
      source.refuse(nullptr, "the arrays of the sparse matrix differ in length");
    }
    return positions;
  };
  if (archive.has("coords")) {
    const bool is_vector = source.result().file.is_vector;
    const Matrix coords = read_positions("coords", is_vector ? 1 : 2);
    return read_sparse_values(source, rows, columns, values, [&](std::size_t k) {
      return std::pair{coords(0, k), is_vector ? Integer{} : coords(1, k)};
    });
  }
  const Matrix row = read_positions("row", 1);
  const Matrix column = read_positions("col", 1);
  return read_sparse_values(source, rows, columns, values,
                            [&](std::size_t k) { return std::pair{row(0, k), column(0, k)}; });
}

Matrix read_scipy_sparse(Source& source, NpzArchive& archive) {
  const std::string layout = archive.unpack_string("format");
  if (layout != "csr" && layout != "csc" && layout != "coo") {
    source.refuse(nullptr, fmt::format("SciPy's sparse format {} is not read; save the matrix after .tocsr()",
                                       excerpt(layout)));
  }
  const Matrix shape = read_array(source, archive.unpack_list("shape"));
  const bool is_vector = source.result().file.is_vector = shape.rows() == 1;
  if (!is_vector && shape.rows() != 2) {
    source.refuse(nullptr,
                  fmt::format("the sparse array has {} dimensions, and a matrix has two", shape.rows()));
  }
  const std::size_t rows = index_below(source, shape(0, 0), max_dimension + 1);
  const std::size_t columns = is_vector ? 1 : index_below(source, shape(1, 0), max_dimension + 1);
  if (layout == "coo") return read_scipy_coordinates(source, archive, rows, columns);
  const CompressedRows lists{archive.unpack_list("indptr"), archive.unpack_list("indices"),
                             archive.unpack_list("data")};
  // SciPy compresses a vector as one row, and it is read as a column.
  return layout == "csr" && !is_vector ? read_compressed_rows(source, rows, columns, lists)
                                       : read_compressed_rows(source, columns, rows, lists).transposed();
}

Matrix read_npz(Source& source) {
  NpzArchive archive{source};
  // A sparse matrix has up to three more arrays, and newer versions of SciPy add a flag.
  const bool is_sparse = archive.has("format") && archive.has("shape") &&
                         archive.names().size() <= (archive.has("_is_array") ? 6U : 5U);
  if (is_sparse && source.options().variable.empty()) return read_scipy_sparse(source, archive);
  const NumberArray array = archive.unpack_array(archive.names()[source.choose_variable(archive.names())]);
  source.result().file.is_vector = array.dimensions == 1;
  return read_entries(source, array);
}

/// A zip archive starts with its first member or, if it has none, with its closing record.
bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6"); }

}  // namespace

constexpr Codec npz_codec{
    .name = "npz", .is_binary = true, .has_variables = true, .is_declared = is_zip, .read = read_npz};

}  // namespace freivalds::detail
