// A dense variable is a dataset, with its dimensions reversed. A sparse one is a group of three datasets.
// Attributes say which of MATLAB's classes the numbers stand for.
#include "freivalds/io/bytes/mat_hdf5.hpp"

#include <dlfcn.h>
#include <hdf5.h>

#include <array>
#include <boost/config.hpp>
#include <mutex>
#include <string>
#include <system_error>
#include <vector>

#include "freivalds/io/bytes/arrays.hpp"
#include "freivalds/io/text/words.hpp"

/// A function of HDF5, with its own type. Calling it directly would load the library at every start.
#define FREIVALDS_HDF5(name) reinterpret_cast<decltype(&(name))>(find_in_hdf5(BOOST_STRINGIZE(name)))

namespace freivalds::detail {
namespace {

/// HDF5 brings in some thirty other libraries. Loading them takes longer than a small check does,
/// so it waits until such a file is read.
void* find_in_hdf5(const char* name) {
  static void* const library = ::dlopen(FREIVALDS_HDF5_LIBRARY, RTLD_LAZY | RTLD_LOCAL);
  if (void* const function = library != nullptr ? ::dlsym(library, name) : nullptr) return function;
  throw std::system_error{std::make_error_code(std::errc::not_supported),
                          "version 7.3 of .mat needs " FREIVALDS_HDF5_LIBRARY ", which cannot be loaded"};
}

class MatHdf5Reader {
 public:
  explicit MatHdf5Reader(Source& source) : source_(&source) {}

  Matrix read() && {
    const hid_t variable = open_chosen_variable();
    const NumberArray class_name = attribute(variable, "MATLAB_class");
    require_real(is_one_of(class_name.data.view.substr(0, class_name.data.view.find('\0')),
                           {"double", "single", "logical", "int8", "int16", "int32", "int64", "uint8",
                            "uint16", "uint32", "uint64"}));
    source_->declare_floats(class_name.data.view.starts_with("single") ? Precision::float32
                                                                       : Precision::float64);
    if (FREIVALDS_HDF5(H5Iget_type)(variable) == H5I_GROUP) return read_sparse(variable);
    const NumberArray entries = load(variable);
    if (attribute(variable, "MATLAB_empty").data.view.find_first_not_of('\0') == std::string_view::npos) {
      require_real(entries.dimensions == 2);
      return read_entries(*source_, entries);
    }
    // An empty matrix has its shape in place of the entries.
    require_real(entries.size() == 2);
    const std::size_t rows = count_at(entries, 0);
    const std::size_t columns = count_at(entries, 1);
    require_intact(rows * columns == 0);
    return Matrix::zero(rows, columns);
  }

 private:
  void require_intact(bool holds) const {
    if (!holds) source_->refuse_as_damaged("the .mat file is truncated or damaged: HDF5 cannot read it");
  }
  void require_real(bool holds) const {
    if (!holds) source_->refuse(nullptr, not_a_real_matrix);
  }

  /// Checks that HDF5 has opened something, which is then closed with the reader.
  hid_t keep(hid_t id) {
    require_intact(id >= 0);
    opened_.emplace_back(nullptr, [id, close = FREIVALDS_HDF5(H5Idec_ref)](void*) { close(id); });
    return id;
  }

  /// Opens the bytes of the source where they lie: the callbacks answer each request for a copy with the
  /// original. H5LTopen_file_image() does the same, but leaks memory.
  hid_t open_file() {
    FREIVALDS_HDF5(H5open)();
    FREIVALDS_HDF5(H5Eset_auto2)(H5E_DEFAULT, nullptr, nullptr);
    // A program that links HDF5 itself holds the variable that is in use, and the library's stays unset.
    constexpr const char* class_variable = "H5P_CLS_FILE_ACCESS_ID_g";
    hid_t access_class = *static_cast<const hid_t*>(find_in_hdf5(class_variable));
    if (const void* linked = ::dlsym(RTLD_DEFAULT, class_variable); linked != nullptr && access_class < 0) {
      access_class = *static_cast<const hid_t*>(linked);
    }
    const hid_t access = keep(FREIVALDS_HDF5(H5Pcreate)(access_class));
    H5FD_file_image_callbacks_t callbacks{
        .image_malloc = [](std::size_t, auto, void* image) { return image; },
        .image_memcpy = [](void* image, const void*, std::size_t, auto, void*) { return image; },
        .image_realloc = nullptr,
        .image_free = [](void*, auto, void*) { return 0; },
        .udata_copy = [](void* image) { return image; },
        .udata_free = [](void*) { return 0; },
        .udata = const_cast<char*>(source_->text().data())};
    FREIVALDS_HDF5(H5Pset_fapl_core)(access, 1, false);
    FREIVALDS_HDF5(H5Pset_file_image_callbacks)(access, &callbacks);
    FREIVALDS_HDF5(H5Pset_file_image)(access, callbacks.udata, source_->text().size());
    // The name must be that of no file. HDF5's own constant for reading would call into the library.
    constexpr unsigned read_only = 0;
    return keep(FREIVALDS_HDF5(H5Fopen)("/dev/null/image", read_only, access));
  }

  hid_t open_chosen_variable() {
    const hid_t file = open_file();
    std::vector<std::string> names;
    const auto list = [](hid_t, const char* name, const H5L_info_t*, void* found) {
      // MATLAB keeps the insides of cells and objects under names such as #refs#.
      if (name[0] != '#') static_cast<std::vector<std::string>*>(found)->emplace_back(name);
      return 0;
    };
    require_intact(FREIVALDS_HDF5(H5Literate)(file, H5_INDEX_NAME, H5_ITER_INC, nullptr, list, &names) >= 0);
    return keep(FREIVALDS_HDF5(H5Oopen)(file, names[source_->choose_variable(names)].c_str(), H5P_DEFAULT));
  }

  /// The array that has this type and this shape, still without its data. Text counts as an array of bytes.
  NumberArray describe(hid_t type, hid_t shape) const {
    const H5T_class_t family = FREIVALDS_HDF5(H5Tget_class)(type);
    const std::size_t width = FREIVALDS_HDF5(H5Tget_size)(type);
    const auto rank = static_cast<std::size_t>(FREIVALDS_HDF5(H5Sget_simple_extent_ndims)(shape));
    if (family == H5T_STRING && FREIVALDS_HDF5(H5Tis_variable_str)(type) == 0 &&
        FREIVALDS_HDF5(H5Sget_simple_extent_npoints)(shape) == 1) {
      return {.rows = width};
    }
    require_real(rank <= 2 && width <= 8 && std::has_single_bit(width) &&
                 (family == H5T_INTEGER || (family == H5T_FLOAT && width > 1)));
    std::array<hsize_t, 2> lengths{1, 1};
    FREIVALDS_HDF5(H5Sget_simple_extent_dims)(shape, lengths.data() + 2 - rank, nullptr);
    source_->require_dimensions(lengths[1], lengths[0]);
    const bool is_signed = family == H5T_INTEGER && FREIVALDS_HDF5(H5Tget_sign)(type) == H5T_SGN_2;
    const char kind = family == H5T_FLOAT ? 'f' : is_signed ? 'i' : 'u';
    return {kind,       width,     FREIVALDS_HDF5(H5Tget_order)(type) == H5T_ORDER_BE, true, rank,
            lengths[1], lengths[0]};
  }

  /// Sets memory aside for the data of the array, and returns its start.
  void* allocate(NumberArray& array) const {
    source_->require_unpackable(Uint128{array.size()} * array.entry_bytes);
    const auto memory = std::make_shared<std::string>(array.size() * array.entry_bytes, '\0');
    array.data = {*memory, memory};
    return memory->data();
  }

  /// Empty if the object has no such attribute.
  NumberArray attribute(hid_t object, const char* name) {
    if (FREIVALDS_HDF5(H5Aexists)(object, name) == 0) return {.rows = 0};
    const hid_t id = keep(FREIVALDS_HDF5(H5Aopen)(object, name, H5P_DEFAULT));
    const hid_t type = keep(FREIVALDS_HDF5(H5Aget_type)(id));
    NumberArray array = describe(type, keep(FREIVALDS_HDF5(H5Aget_space)(id)));
    require_intact(FREIVALDS_HDF5(H5Aread)(id, type, allocate(array)) >= 0);
    return array;
  }

  NumberArray describe(hid_t dataset) {
    return describe(keep(FREIVALDS_HDF5(H5Dget_type)(dataset)), keep(FREIVALDS_HDF5(H5Dget_space)(dataset)));
  }

  NumberArray load(hid_t dataset) {
    NumberArray array = describe(dataset);
    const hid_t type = keep(FREIVALDS_HDF5(H5Dget_type)(dataset));
    require_intact(FREIVALDS_HDF5(H5Dread)(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, allocate(array)) >=
                   0);
    return array;
  }

  std::size_t count_at(const NumberArray& counts, std::size_t at) const {
    return index_below(*source_, read_array(*source_, counts.slice(at, 1))(0, 0), max_dimension + 1);
  }

  /// "jc" has the start of each column, and "ir" the row of each value in "data". Zeros alone need only "jc".
  Matrix read_sparse(hid_t group) {
    const NumberArray rows = attribute(group, "MATLAB_sparse");
    require_real(rows.size() == 1);
    const auto open = [&](const char* name) {
      return keep(FREIVALDS_HDF5(H5Oopen)(group, name, H5P_DEFAULT));
    };
    std::vector datasets{open("jc")};
    if (FREIVALDS_HDF5(H5Lexists)(group, "data", H5P_DEFAULT) != 0)
      datasets = {datasets[0], open("ir"), open("data")};
    // All three are in memory at once, beside the matrix that they become.
    Uint128 bytes = Uint128{describe(datasets.back()).size()} * sparse_entry_bytes;
    for (const hid_t dataset : datasets) {
      const NumberArray array = describe(dataset);
      bytes += Uint128{array.size()} * array.entry_bytes;
    }
    source_->require_unpackable(bytes);
    const auto list = [&](std::size_t i) {
      return i < datasets.size() ? load(datasets[i]) : NumberArray{.rows = 0};
    };
    const CompressedRows transpose{list(0), list(1), list(2), true};
    require_intact(transpose.starts.size() != 0);
    return read_compressed_rows(*source_, transpose.starts.size() - 1, count_at(rows, 0), transpose)
        .transposed();
  }

  /// HDF5 may have been built for one thread.
  static inline std::mutex one_at_a_time;
  std::lock_guard<std::mutex> turn_{one_at_a_time};
  Source* source_;
  std::vector<std::shared_ptr<void>> opened_;
};

}  // namespace

Matrix read_mat_hdf5(Source& source) { return MatHdf5Reader{source}.read(); }

}  // namespace freivalds::detail
