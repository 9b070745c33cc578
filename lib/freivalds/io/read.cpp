// Recognises the format of an input, and hands it to that format's reader.
#include "freivalds/io/read.hpp"

#include <fmt/format.h>

#include <concepts>
#include <system_error>

#include "freivalds/io/bytes/gzip.hpp"
#include "freivalds/io/float_code.hpp"
#include "freivalds/io/formats/codec.hpp"
#include "freivalds/io/input_file.hpp"
#include "freivalds/io/polynomials.hpp"
#include "freivalds/io/text/displays.hpp"
#include "freivalds/io/text/encoding.hpp"

namespace freivalds {
namespace detail {
namespace {

std::optional<Format> declared_format(const Source& source, bool is_binary) {
  for (const Format format : all_formats) {
    const Codec& codec = codec_of(format);
    if (codec.is_binary == is_binary && codec.is_declared && codec.is_declared(source.text())) return format;
  }
  return std::nullopt;
}

/// Unpacks and decodes the source on the way. Empty for bare numbers, which only reading them tells apart.
std::optional<Format> recognise(Source& source) {
  // The length that starts a safetensors file can spell the two bytes of gzip.
  if (is_gzipped(source.text()) && !safetensors_codec.is_declared(source.text()))
    source.replace(decompress(source, source.text()));
  if (source.text().empty()) source.refuse(nullptr, "the file is empty");
  if (const auto binary = declared_format(source, true)) return binary;
  decode_text(source);
  drop_octave_strings(source);
  normalise_text(source);
  if (const auto text = declared_format(source, false)) return text;
  source.advise(advice_on_display(source.text()));
  if (source.options().format) return source.options().format;
  for (const Format format : all_formats) {
    if (codec_of(format).is_likely && codec_of(format).is_likely(source)) return format;
  }
  return std::nullopt;
}

Matrix read_source(Source& source, std::optional<Format> format) {
  const Codec& codec = codec_of(format.value_or(Format::rows));
  if (!source.options().variable.empty() && !codec.has_variables) {
    source.refuse(nullptr, "only .mat, .npz, safetensors and Octave files have variables to pick from");
  }
  if (!format) {
    Matrix matrix = read_sized_or_table(source);
    note_if_also_sms(source, matrix);
    return matrix;
  }
  source.result().file.format = *format;
  if (source.has_labels() && format != Format::rows && format != Format::csv) {
    source.note(nullptr, fmt::format("--labels skips nothing here, since the format is {}", codec.name));
  }
  return codec.read(source);
}

}  // namespace

InputFile::InputFile(const std::filesystem::path& file, Stacks stacks)
    : name_(file == "-" ? "standard input" : file.string()), stacks_(stacks) {
  try {
    bytes_ = load_bytes(file);
  } catch (const std::system_error& error) {
    throw ReadError{name_, 0, error.what()};
  }
}

ReadResult InputFile::read(const ReadOptions& options, Reading reading) const {
  Source source{name_, bytes_, options, reading, stacks_};
  try {
    Matrix matrix = read_source(source, recognise(source));
    // The dense arrays of the binary formats come as floats already.
    if (source.reads_floats() && (matrix.is_sparse() || !codec_of(source.result().file.format).is_binary))
      matrix = decode_floats(source, matrix);
    source.result().file.matrix = std::move(matrix);
  } catch (const std::system_error& error) {
    source.refuse(nullptr, error.what());
  }
  return std::move(source.result());
}

ReadResult InputFile::read_polynomials(const ReadOptions& options, std::string_view variable) const {
  Source source{name_, bytes_, options, Reading::as_written, Stacks::allowed};
  try {
    const std::optional<Format> format = recognise(source);
    const bool is_array = format && codec_of(*format).is_binary;
    Matrix matrix;
    if (!is_array && !declared_format(source, false) && options.variable.empty() &&
        names_variable(source.text(), variable)) {
      source.advise("");
      matrix = read_polynomial_text(source, variable);
    } else {
      matrix = read_source(source, format);
      if (is_array && !matrix.is_sparse()) matrix = split_last_axis(source, matrix);
    }
    source.result().file.matrix = std::move(matrix);
  } catch (const std::system_error& error) {
    source.refuse(nullptr, error.what());
  }
  return std::move(source.result());
}

}  // namespace detail

MatrixFile read_matrix(const std::filesystem::path& file, const ReadOptions& options) {
  return detail::InputFile{file}.read(options).file;
}

MatrixFile parse_matrix(std::string_view bytes, std::string_view name, const ReadOptions& options) {
  return detail::InputFile{std::string{name}, {bytes}}.read(options).file;
}

template <class View>
StackFile<View> read_stack(const std::filesystem::path& file, const ReadOptions& options) {
  const detail::InputFile input{file, detail::Stacks::allowed};
  const auto stack_of = [](View first, const detail::ReadResult& read) {
    return StackFile<View>{
        {std::move(first), read.axes}, read.file.format, read.file.notes, read.file.is_vector};
  };
  if constexpr (std::same_as<View, FloatView>) {
    const detail::ReadResult read = input.read_floats(options);
    return stack_of(read.floats(), read);
  } else if constexpr (std::same_as<View, RationalView>) {
    const detail::ReadResult read = input.read_fractions(options);
    return stack_of(read.entries(), read);
  } else {
    const detail::ReadResult read = input.read(options);
    return stack_of(read.file.matrix, read);
  }
}

template StackFile<Matrix> read_stack(const std::filesystem::path&, const ReadOptions&);
template StackFile<RationalView> read_stack(const std::filesystem::path&, const ReadOptions&);
template StackFile<FloatView> read_stack(const std::filesystem::path&, const ReadOptions&);

}  // namespace freivalds
