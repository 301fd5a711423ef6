PREFIX ?= /usr/local
LUA ?= lua5.4
CFLAGS ?= -O2
LUA_CFLAGS ?= $(shell pkg-config --cflags lua5.4 2>/dev/null || echo -I/usr/include/lua5.4)

SOURCES := $(sort $(shell find csrc -name '*.c'))
HEADERS := $(shell find csrc -name '*.h')
C_FILES = $(shell find csrc spec -name '*.[ch]')
LUA_FILES := lua cli cli/bin/ll1 scripts/layers.lua scripts/unicode.lua scripts/unicode spec examples bench
WARNINGS := -std=c11 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Werror
STYLUA := build/tools/node_modules/.bin/stylua
BUILD_PACKAGES := gcc libc6-dev lua5.4 liblua5.4-dev
TEST_PACKAGES := $(BUILD_PACKAGES) lua-busted lua-argparse lua-penlight lua-lpeg lua-cjson \
  lua-dkjson lua-check iso-codes unicode-data luarocks lua5.1 lua5.3 luajit chromium bsdutils

export LUA_PATH := lua/?.lua;lua/?/init.lua;cli/?.lua;cli/?/init.lua;./?.lua;;
export LUA_CPATH := build/?.so;;
unexport LUA_PATH_5_4 LUA_CPATH_5_4

.PHONY: all demo test sanitize stress lint format bench fuzz install rock rockspecs unicode install-test clean

all: build/ll1/core.so

build/sanitize/ll1/core.so: CFLAGS = -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
build/ll1/core.so build/sanitize/ll1/core.so: $(SOURCES) $(HEADERS)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -fPIC -shared $(LUA_CFLAGS) $(LDFLAGS) -o $@.$$$$ $(SOURCES) && mv $@.$$$$ $@

demo:
	@scripts/need $(BUILD_PACKAGES)
	@$(MAKE) -s all
	@$(LUA) examples/demo.lua

test:
	@scripts/need $(TEST_PACKAGES)
	@$(MAKE) -s all
	scripts/specs $(LUA)

# Everything runs several times slower under these two, so the random specs get fewer rounds.
sanitize stress: export LL1_ROUNDS ?= 0.2

sanitize:
	@scripts/need $(TEST_PACKAGES)
	@$(MAKE) -s all build/sanitize/ll1/core.so
	LUA_CPATH='build/sanitize/?.so;;' ASAN_OPTIONS=detect_leaks=0 \
	  scripts/specs "env LD_PRELOAD=$$($(CC) -print-file-name=libasan.so) $(LUA)" --exclude-tags=nosan

# The incremental collector at its fastest ends a cycle every few kilobytes, so it gets only the
# specs in STRESS. `make stress STRESS= LL1_ROUNDS=0.1` gives it all but those tagged nosan, which
# run in other processes or at the size limits.
STRESS ?= spec/manual/docs_spec.lua $(patsubst %,spec/run/%_spec.lua,errors values actions builtins)
stress: EAGER = scripts/specs $(LUA) --helper=spec/support/eager_collector.lua --exclude-tags=nosan
stress:
	@scripts/need $(TEST_PACKAGES)
	@$(MAKE) -s all
	$(EAGER) $(STRESS)
	LL1_COLLECTOR=generational $(EAGER)

$(STYLUA):
	@command -v npm >/dev/null || scripts/need npm
	npm install --silent --no-save --prefix build/tools @johnnymorganz/stylua-bin@2.5.2

lint: $(STYLUA)
	@scripts/need $(BUILD_PACKAGES) lua-check clang clang-format clang-tidy
	$(LUA) scripts/layers.lua
	luacheck -q $(LUA_FILES)
	$(STYLUA) --check $(LUA_FILES)
	clang-format --dry-run --Werror $(C_FILES)
	gcc $(WARNINGS) -fsyntax-only $(LUA_CFLAGS) $(SOURCES)
	clang $(WARNINGS) -fsyntax-only $(LUA_CFLAGS) $(SOURCES)
	printf '%s\n' $(filter %.c,$(C_FILES)) | xargs -P2 -I{} clang-tidy --quiet {} -- -std=c11 $(LUA_CFLAGS)

format: $(STYLUA)
	$(STYLUA) $(LUA_FILES)
	clang-format -i $(C_FILES)

bench:
	@scripts/need $(TEST_PACKAGES)
	@$(MAKE) -s all
	$(LUA) bench/run.lua $(ONLY)

fuzz:
	@scripts/need $(BUILD_PACKAGES) clang libclang-rt-14-dev
	spec/fuzz/run $(or $(FUZZ),600)

install: all
	install -D build/ll1/core.so $(DESTDIR)$(PREFIX)/lib/lua/5.4/ll1/core.so
	install -D cli/bin/ll1 $(DESTDIR)$(PREFIX)/bin/ll1
	cd lua && find ll1 -name '*.lua' -exec install -D -m 644 {} $(abspath $(DESTDIR)$(PREFIX))/share/lua/5.4/{} \;

rockspecs:
	scripts/rockspecs rockspec

# The tables are committed, so only a new version of Unicode needs this.
unicode:
	@scripts/need lua5.4 unicode-data
	@mkdir -p build
	$(LUA) scripts/unicode.lua /usr/share/unicode >build/unicode_tables.h
	mv build/unicode_tables.h csrc/pattern/

rock:
	@scripts/need zip
	scripts/rock

install-test:
	@scripts/need $(BUILD_PACKAGES) luarocks lua-argparse git zip unzip
	scripts/install-test

clean:
	rm -rf build
	find csrc -name '*.o' -delete
