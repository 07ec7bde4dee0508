#include "model/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include <atomic>
#include <cerrno>
#include <charconv>
#include <cstdio>
#include <cstring>
#include <optional>
#include <system_error>
#include <tuple>
#include <utility>

#include "fvrptw/instance.hpp"
#include "model/descriptor.hpp"

namespace fvrptw {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const fs::path& path, const char* action, int error = errno) {
  throw InputError(path.string() + ": cannot " + action + ": " +
                   std::generic_category().message(error));
}

[[noreturn]] void fail_too_large(const fs::path& path, std::size_t max_bytes) {
  constexpr std::size_t kMebibyte = std::size_t{1} << 20;
  throw InputError(path.string() + ": the file is larger than the limit of " +
                   (max_bytes % kMebibyte == 0 ? std::to_string(max_bytes / kMebibyte) + " MiB"
                                               : std::to_string(max_bytes) + " bytes"));
}

fs::path folder_of(const fs::path& path) {
  return path.has_parent_path() ? path.parent_path() : ".";
}

/// Where a write to a path ends up.
struct Target {
  fs::path path;                     ///< With links followed, so that they stay links.
  std::optional<int> descriptor;     ///< For /dev/stdout and its like: a file we have open already.
  std::optional<struct stat> older;  ///< The file that is there now.

  [[nodiscard]] fs::path folder() const { return folder_of(path); }
  /// Devices and pipes are written to, never replaced.
  [[nodiscard]] bool is_stream() const { return older && !S_ISREG(older->st_mode); }
};

std::optional<int> descriptor_named(const Target& target) {
  std::error_code error;
  const fs::path folder = fs::canonical(target.folder(), error);
  if (error) return std::nullopt;
  if (folder != "/dev/fd" && folder != fs::canonical("/proc/self/fd", error)) return std::nullopt;
  const std::string name = target.path.filename().string();
  int descriptor = 0;
  const auto [end, failure] = std::from_chars(name.data(), name.data() + name.size(), descriptor);
  if (failure != std::errc{} || *end != '\0') return std::nullopt;
  return descriptor;
}

/// In a sticky folder, such as /tmp, the right to write a file is not the right to replace it.
bool sticks(const Target& target) {
  const uid_t user = ::geteuid();
  struct stat folder{};
  return !target.is_stream() && user != 0 && user != target.older->st_uid &&
         ::stat(target.folder().c_str(), &folder) == 0 && (folder.st_mode & S_ISVTX) != 0 &&
         user != folder.st_uid;
}

Target find_target(const fs::path& path) {
  constexpr int kMaxLinks = 40;
  if (path.empty()) throw InputError("cannot write to an empty path");
  Target target{.path = path};
  for (int links = 0; links < kMaxLinks; ++links) {
    target.descriptor = descriptor_named(target);
    if (target.descriptor) return target;
    struct stat status{};
    if (::lstat(target.path.c_str(), &status) != 0) {
      if (errno != ENOENT) fail(path, "write");
      return target;
    }
    if (S_ISDIR(status.st_mode)) fail(path, "write", EISDIR);
    if (!S_ISLNK(status.st_mode)) {
      target.older = status;
      if (::access(target.path.c_str(), W_OK) != 0) fail(path, "write");
      if (sticks(target)) fail(path, "replace another user's file in a sticky folder", EPERM);
      return target;
    }
    std::error_code error;
    target.path = target.folder() / fs::read_symlink(target.path, error);
    if (error) fail(path, "write", error.value());
  }
  fail(path, "write", ELOOP);
}

/// Access control lists are among them.
void copy_attributes([[maybe_unused]] const fs::path& from, [[maybe_unused]] int fd) {
#ifdef __linux__
  constexpr std::size_t kLongest = 1 << 16;  // Linux's limit, for the list and for a value.
  std::string names(kLongest, '\0');
  std::string value(kLongest, '\0');
  const ssize_t length = ::listxattr(from.c_str(), names.data(), names.size());
  for (ssize_t at = 0; at < length; at += std::strlen(&names[at]) + 1) {
    // These vouch for the older content, or are the system's to give.
    if (std::string_view(&names[at]).starts_with("security.")) continue;
    const ssize_t size = ::getxattr(from.c_str(), &names[at], value.data(), value.size());
    if (size >= 0) ::fsetxattr(fd, &names[at], value.data(), size, 0);
  }
#endif
}

/// Only root can give a file away, and some file systems have nothing to keep. Neither is a reason
/// to fail.
void inherit(const Target& target, int fd) {
  constexpr uid_t kSameOwner = -1;
  constexpr gid_t kSameGroup = -1;
  std::ignore = ::fchown(fd, kSameOwner, target.older->st_gid);
  copy_attributes(target.path, fd);
  ::fchmod(fd, target.older->st_mode & 0777);
  std::ignore = ::fchown(fd, target.older->st_uid, kSameGroup);
}

/// A new file beside the target, which either takes the target's place or is removed.
class Replacement {
 public:
  explicit Replacement(const Target& target) : target_(target) {
    static std::atomic<unsigned> serial;
    do {
      path_ = target.folder() /
              (".fvrptw-" + std::to_string(::getpid()) + "-" + std::to_string(serial++) + ".tmp");
      file_ = Descriptor(path_, O_WRONLY | O_CREAT | O_EXCL);
    } while (!file_.is_open() && errno == EEXIST);
    exists_ = file_.is_open();
  }
  Replacement(const Replacement&) = delete;
  Replacement& operator=(const Replacement&) = delete;
  ~Replacement() {
    if (exists_) ::unlink(path_.c_str());
  }

  [[nodiscard]] bool exists() const { return exists_; }

  [[nodiscard]] bool commit(std::string_view bytes) {
    if (target_.older) inherit(target_, file_.number());
    // The file may take its name only once its content would survive a crash. EINVAL comes from a
    // file system that has no way to sync.
    if (!write_all(file_.number(), bytes)) return false;
    if (::fsync(file_.number()) != 0 && errno != EINVAL) return false;
    if (!file_.close() || ::rename(path_.c_str(), target_.path.c_str()) != 0) return false;
    exists_ = false;
    sync_name(target_.path);
    return true;
  }

 private:
  const Target& target_;
  fs::path path_;
  Descriptor file_;
  bool exists_ = false;
};

}  // namespace

std::string read_file(const fs::path& path, std::size_t max_bytes) {
  const Descriptor file(path, O_RDONLY);
  struct stat status{};
  if (!file.is_open() || ::fstat(file.number(), &status) != 0) fail(path, "read");
  std::string bytes;
  if (S_ISREG(status.st_mode)) {
    if (std::cmp_greater(status.st_size, max_bytes)) fail_too_large(path, max_bytes);
    bytes.reserve(status.st_size);
  }
  while (const ssize_t count = file.read_some(bytes)) {
    if (count < 0) fail(path, "read");
    if (bytes.size() > max_bytes) fail_too_large(path, max_bytes);
  }
  return bytes;
}

void write_file(const fs::path& path, std::string_view bytes) {
  const Target target = find_target(path);
  if (target.descriptor) {
    std::fflush(nullptr);  // What was printed before comes first.
    if (write_all(*target.descriptor, bytes)) return;
    if (errno == EPIPE && target.descriptor == STDOUT_FILENO) throw OutputClosed();
    fail(path, "write");
  } else if (target.is_stream()) {
    const Descriptor file(target.path, O_WRONLY);
    if (!file.is_open() || !write_all(file.number(), bytes)) fail(path, "write");
  } else {
    Replacement replacement(target);
    if (!replacement.exists() || !replacement.commit(bytes)) fail(path, "write");
  }
}

void sync_name(const fs::path& path) {
  const Descriptor folder(folder_of(path), O_RDONLY | O_DIRECTORY);
  if (folder.is_open()) ::fsync(folder.number());
}

void require_writable(const fs::path& path) {
  const Target target = find_target(path);
  if (target.descriptor) {
    const int flags = ::fcntl(*target.descriptor, F_GETFL);
    if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY) fail(path, "write", EBADF);
  } else if (!target.is_stream()) {
    const Replacement replacement(target);
    if (!replacement.exists()) fail(path, "write");
  }
}

}  // namespace fvrptw
