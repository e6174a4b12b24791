#include "io/whole_file.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <random>

#include "design/text.h"

namespace hodos {
namespace {

namespace fs = std::filesystem;

Failure cannot_write(const fs::path& path, int error) {
  const char* remedy = "choose another place";
  if (error == ENOSPC || error == EDQUOT) remedy = "free some space, or choose another place";
  if (error == ENOENT) remedy = "create its folder first, or choose another place";
  if (error == EISDIR) remedy = "give a file's name";
  return Failure::bad_input(concat("cannot write ", path.string(), ": ",
                                   std::generic_category().message(error ? error : EIO), "; ",
                                   remedy));
}

/// A new file beside `target`, removed unless it has been renamed.
class Temporary {
 public:
  explicit Temporary(const fs::path& target)
      : path_(target.parent_path() / concat(".hodos-", std::random_device()(), ".part")),
        descriptor_(::open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)) {}
  Temporary(const Temporary&) = delete;
  Temporary& operator=(const Temporary&) = delete;
  ~Temporary() {
    if (!created()) return;
    ::close(descriptor_);
    ::unlink(path_.c_str());
  }

  bool created() const { return descriptor_ >= 0; }
  const fs::path& path() const { return path_; }
  bool replace(const fs::path& target) const {
    return ::fsync(descriptor_) == 0 && ::rename(path_.c_str(), target.c_str()) == 0;
  }

 private:
  fs::path path_;
  int descriptor_;
};

}  // namespace

std::optional<Failure> write_whole(
    const fs::path& path, const std::function<std::optional<Failure>(std::ostream&)>& fill) {
  const auto write_to = [&](const fs::path& file) -> std::optional<Failure> {
    std::ofstream out(file, std::ios::binary);
    if (!out) return cannot_write(path, errno);
    out.imbue(std::locale::classic());
    if (auto failure = fill(out)) return failure;
    out.close();
    return out ? std::nullopt : std::optional(cannot_write(path, errno));
  };

  std::error_code error;
  const fs::file_status existing = fs::status(path, error);
  if (fs::is_directory(existing)) return cannot_write(path, EISDIR);
  if (fs::is_other(existing)) return write_to(path);
  const bool exists = fs::exists(existing);
  if (exists && ::access(path.c_str(), W_OK) != 0) return cannot_write(path, errno);

  const fs::path target = exists ? fs::canonical(path, error) : path;
  const Temporary temporary(target);
  if (!temporary.created()) return cannot_write(path, errno);
  if (auto failure = write_to(temporary.path())) return failure;
  if (exists) fs::permissions(temporary.path(), existing.permissions(), error);
  if (!temporary.replace(target)) return cannot_write(path, errno);
  return std::nullopt;
}

}  // namespace hodos
