#include "io/read/decode.h"

#include <algorithm>

namespace hodos {
namespace {

using namespace std::string_view_literals;

/// The length of the well-formed UTF-8 sequence that `text` starts with, or 0.
std::size_t sequence_length(std::string_view text) {
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  const unsigned lead = byte(0);
  if (lead < 0x80) return 1;
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return 0;
  // These bounds rule out overlong forms, surrogates and values past U+10FFFF.
  const unsigned low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
  const unsigned high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  if (byte(1) < low || byte(1) > high) return 0;
  for (std::size_t i = 2; i < length; ++i) {
    if ((byte(i) & 0xC0) != 0x80) return 0;
  }
  return length;
}

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    const std::size_t length = sequence_length(text);
    if (length == 0) return false;
    text.remove_prefix(length);
  }
  return true;
}

void append_wide(std::string& text, std::string_view bytes, const Encoding& encoding) {
  const std::size_t size = encoding.unit_size;
  const auto in_block = [](char32_t unit, char32_t start) { return unit - start < 0x400; };
  while (bytes.size() >= size) {
    char32_t character = encoding.unit(bytes);
    bytes.remove_prefix(size);
    if (in_block(character, 0xD800) && bytes.size() >= size &&
        in_block(encoding.unit(bytes), 0xDC00)) {
      character = 0x10000 + ((character - 0xD800) << 10) + (encoding.unit(bytes) - 0xDC00);
      bytes.remove_prefix(size);
    }
    const bool valid = character <= 0x10FFFF && (character < 0xD800 || character > 0xDFFF);
    append_character(text, valid ? character : U'\uFFFD');
  }
}

}  // namespace

char32_t Encoding::unit(std::string_view bytes) const {
  char32_t value = 0;
  for (std::size_t i = 0; i < unit_size; ++i) {
    value = value << 8 | static_cast<unsigned char>(bytes[big_endian ? i : unit_size - 1 - i]);
  }
  return value;
}

Encoding detect_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xEF\xBB\xBF")) return {1, false, 3};
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return {4, false, 4};
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return {4, true, 4};
  if (bytes.starts_with("\xFF\xFE")) return {2, false, 2};
  if (bytes.starts_with("\xFE\xFF")) return {2, true, 2};
  const std::size_t pairs = std::min<std::size_t>(bytes.size() / 2, 512);
  std::size_t little = 0, big = 0;
  for (std::size_t i = 0; i < pairs; ++i) {
    little += bytes[2 * i] != 0 && bytes[2 * i + 1] == 0 ? 1 : 0;
    big += bytes[2 * i] == 0 && bytes[2 * i + 1] != 0 ? 1 : 0;
  }
  if (2 * std::max(little, big) > pairs) return {2, big > little, 0};
  return {};
}

std::string_view decode(std::string_view bytes, std::string& storage) {
  const Encoding encoding = detect_encoding(bytes);
  return decode(bytes.substr(encoding.mark_size), encoding, storage);
}

std::string_view decode(std::string_view bytes, const Encoding& encoding, std::string& storage) {
  if (encoding.unit_size == 1 && is_utf8(bytes)) return bytes;
  storage.clear();
  storage.reserve(bytes.size() / encoding.unit_size + bytes.size() / 64);
  if (encoding.unit_size > 1) {
    append_wide(storage, bytes, encoding);
  } else {
    while (!bytes.empty()) append_character(storage, take_character(bytes));
  }
  return storage;
}

bool is_binary(std::string_view text) {
  const std::string_view start = text.substr(0, 1024);
  const auto control = [](unsigned char c) { return c < '\t' || (c > '\r' && c < 0x1A); };
  const auto count = static_cast<std::size_t>(std::count_if(start.begin(), start.end(), control));
  return count > 4 && count > start.size() / 20;
}

char32_t take_character(std::string_view& text) {
  // Windows-1252 is Latin-1 but for the bytes 0x80 to 0x9F.
  constexpr std::u32string_view windows = U"€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ";
  static_assert(windows.size() == 32);
  const std::size_t length = sequence_length(text);
  char32_t character = static_cast<unsigned char>(text[0]);
  if (length == 0 && character < 0xA0) character = windows[character - 0x80];
  if (length > 1) character &= 0x7FU >> length;
  for (std::size_t i = 1; i < length; ++i) {
    character = character << 6 | (static_cast<unsigned char>(text[i]) & 0x3FU);
  }
  text.remove_prefix(std::max<std::size_t>(length, 1));
  return character;
}

void append_character(std::string& text, char32_t character) {
  const int more = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  const unsigned lead = more == 0 ? 0 : 0xFF80U >> more;
  text += static_cast<char>(lead | character >> (6 * more));
  for (int i = more - 1; i >= 0; --i) text += static_cast<char>(0x80 | (character >> 6 * i & 0x3F));
}

}  // namespace hodos
