PREFIX ?= /usr/local
LUA ?= lua5.4
CFLAGS ?= -O2

# The name of the Lua is luajit, or such as lua5.4. One that is not yet installed cannot be asked.
ASK_NAME := print(jit and "luajit" or "lua" .. _VERSION:sub(5))
LUA_NAME := $(or $(shell $(LUA) -e '$(ASK_NAME)' 2>/dev/null),$(notdir $(LUA)))
LUA_CFLAGS ?= $(shell scripts/lua-headers $(LUA) $(LUA_NAME))

# Each Lua has its own core, and its own objects for csrc/lua. The other objects are shared.
BUILD := build
ifeq ($(LUA_NAME),lua5.4)
  OUT := $(BUILD)
else
  OUT := $(BUILD)/$(LUA_NAME)
endif
SHARED_DIR := $(BUILD)/objects/shared
BINDING_DIR := $(BUILD)/objects/$(LUA_NAME)

ifeq ($(shell uname -s),Darwin)
  LIBFLAG ?= -bundle -undefined dynamic_lookup
else
  LIBFLAG ?= -shared
endif

SOURCES := $(sort $(shell find csrc -name '*.c'))
BINDING := $(filter csrc/lua/%,$(SOURCES))
OBJECTS := $(patsubst csrc/%.c,$(SHARED_DIR)/%.o,$(filter-out $(BINDING),$(SOURCES))) \
  $(patsubst csrc/%.c,$(BINDING_DIR)/%.o,$(BINDING))
MODULES := $(sort $(shell find lua -name '*.lua'))
C_FILES = $(shell find csrc spec bench -name '*.[ch]')
LUA_FILES := lua cli cli/bin/ll1 $(wildcard scripts/*.lua) scripts/unicode spec examples bench
COMPILE = $(CC) $(CPPFLAGS) $(CFLAGS) -fPIC
WARNINGS := -std=c11 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Werror
STYLUA := build/tools/node_modules/.bin/stylua

# Debian's packages. A Lua that is given by its path, or that Debian lacks, needs none.
PACKAGES_lua5.1 := lua5.1 liblua5.1-0-dev
PACKAGES_lua5.2 := lua5.2 liblua5.2-dev
PACKAGES_lua5.3 := lua5.3 liblua5.3-dev
PACKAGES_lua5.4 := lua5.4 liblua5.4-dev
PACKAGES_luajit := luajit libluajit-5.1-dev
BUILD_PACKAGES := gcc libc6-dev $(PACKAGES_$(LUA))
TEST_PACKAGES := $(sort $(BUILD_PACKAGES) $(PACKAGES_lua5.4) lua-busted lua-argparse lua-penlight \
  lua-lpeg lua-cjson lua-dkjson lua-check iso-codes unicode-data locales luarocks lua5.1 lua5.3 \
  luajit pkg-config chromium bsdutils)

# The checkout comes first, then the caller's paths, and then Lua's own.
export LUA_PATH := lua/?.lua;lua/?/init.lua;cli/?.lua;cli/?/init.lua;./?.lua$(LUA_PATH:%=;%);;
export LUA_CPATH := $(OUT)/?.so$(LUA_CPATH:%=;%);;
unexport $(foreach minor,2 3 4 5,LUA_PATH_5_$(minor) LUA_CPATH_5_$(minor))

.PHONY: all static demo test sanitize stress lint format bench fuzz install rock rockspecs unicode
.PHONY: install-test clean always
.DELETE_ON_ERROR:

all: $(OUT)/ll1/core.so

# The new core is moved into place, so that a program that has loaded the old one runs on.
$(OUT)/ll1/core.so: $(OBJECTS)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LIBFLAG) $(LDFLAGS) -o $@.$$$$ $(OBJECTS) && mv $@.$$$$ $@

$(SHARED_DIR)/%.o: csrc/%.c $(SHARED_DIR)/command
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c $< -o $@

$(BINDING_DIR)/%.o: csrc/%.c $(BINDING_DIR)/command
	@mkdir -p $(@D)
	$(COMPILE) $(LUA_CFLAGS) -MMD -MP -c $< -o $@

# These files change when the compiler's command does, and so have the objects made again.
$(SHARED_DIR)/command: COMMAND = $(COMPILE)
$(BINDING_DIR)/command: COMMAND = $(COMPILE) $(LUA_CFLAGS)
$(SHARED_DIR)/command $(BINDING_DIR)/command: always
	@mkdir -p $(@D)
	@printf '%s ' $(COMMAND) >$@.$$$$; if cmp -s $@.$$$$ $@; then rm $@.$$$$; else mv $@.$$$$ $@; fi

-include $(OBJECTS:.o=.d)

static: $(OUT)/libll1.a

$(OUT)/ll1_preload.c: scripts/embed.lua $(MODULES)
	@mkdir -p $(@D)
	$(LUA) scripts/embed.lua $(MODULES) >$@

$(BINDING_DIR)/ll1_preload.o: $(OUT)/ll1_preload.c $(BINDING_DIR)/command
	$(COMPILE) $(LUA_CFLAGS) -c $< -o $@

# Objects in different folders may have the same name, so they are appended, and never replaced.
$(OUT)/libll1.a: $(OBJECTS) $(BINDING_DIR)/ll1_preload.o
	rm -f $@
	$(AR) qcs $@ $^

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

SANITIZE := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
sanitize:
	@scripts/need $(TEST_PACKAGES)
	@$(MAKE) -s all
	@$(MAKE) -s all BUILD=build/sanitize CFLAGS='$(SANITIZE)'
	LUA_CPATH='$(OUT:build%=build/sanitize%)/?.so;;' ASAN_OPTIONS=detect_leaks=0 \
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

# The specs load this one file only on a Lua that has bit operators.
NEEDS_INTEGERS := spec/support/splitmix_integers.lua
OTHER_LUAS := lua5.1 lua5.3 luajit
lint: $(STYLUA)
	@scripts/need $(BUILD_PACKAGES) $(foreach lua,$(OTHER_LUAS),$(PACKAGES_$(lua))) \
	  lua-check clang clang-format clang-tidy libtree-sitter-dev
	$(LUA) scripts/layers.lua
	find $(LUA_FILES) -type f \( -name '*.lua' -o -name ll1 \) ! -path $(NEEDS_INTEGERS) | \
	  xargs -n 1 luac5.1 -p
	lua5.1 scripts/syntax.lua $$(find lua cli examples -name '*.lua')
	luacheck -q $(LUA_FILES)
	$(STYLUA) --check $(LUA_FILES)
	clang-format --dry-run --Werror $(C_FILES)
	gcc $(WARNINGS) -fsyntax-only $(LUA_CFLAGS) $(SOURCES) $(wildcard bench/*.c)
	clang $(WARNINGS) -fsyntax-only $(LUA_CFLAGS) $(SOURCES) $(wildcard bench/*.c)
	for lua in $(OTHER_LUAS); do \
	  gcc $(WARNINGS) -fsyntax-only $$(scripts/lua-headers $$lua $$lua) $(BINDING) || exit 1; \
	done
	printf '%s\n' $(filter %.c,$(C_FILES)) | xargs -P2 -I{} clang-tidy --quiet {} -- -std=c11 $(LUA_CFLAGS)

format: $(STYLUA)
	$(STYLUA) $(LUA_FILES)
	clang-format -i $(C_FILES)

$(OUT)/bench/replay.so: bench/replay.c csrc/lua/compat.h
	@mkdir -p $(@D)
	$(COMPILE) $(LUA_CFLAGS) $(LIBFLAG) $(LDFLAGS) -o $@ $<

# This version of the grammar has ABI 14, which Debian's tree-sitter 0.20 reads. It has a folder of
# its own, since npm removes from a folder what it was not asked for.
TREE_SITTER_LUA := @tree-sitter-grammars/tree-sitter-lua
GRAMMAR_PREFIX := build/tools/tree-sitter
GRAMMAR_DIR := $(GRAMMAR_PREFIX)/node_modules/$(TREE_SITTER_LUA)/src
$(GRAMMAR_DIR)/parser.c:
	@command -v npm >/dev/null || scripts/need npm
	npm install --silent --no-save --ignore-scripts --legacy-peer-deps --prefix $(GRAMMAR_PREFIX) \
	  $(TREE_SITTER_LUA)@0.2.0

$(OUT)/bench/tree_sitter.so: bench/tree_sitter.c csrc/lua/compat.h $(GRAMMAR_DIR)/parser.c
	@scripts/need libtree-sitter-dev
	@mkdir -p $(@D)
	$(COMPILE) $(LUA_CFLAGS) $(LIBFLAG) $(LDFLAGS) -I$(GRAMMAR_DIR) -o $@ $< \
	  $(GRAMMAR_DIR)/parser.c $(GRAMMAR_DIR)/scanner.c -ltree-sitter

# Only the section `trees` uses tree-sitter, and it goes on without it.
bench:
	@scripts/need $(TEST_PACKAGES)
	@$(MAKE) -s all $(OUT)/bench/replay.so
ifneq ($(filter trees,$(or $(ONLY),trees)),)
	-@$(MAKE) -s $(OUT)/bench/tree_sitter.so
endif
	$(LUA) bench/run.lua $(ONLY)

fuzz:
	@scripts/need $(BUILD_PACKAGES) clang libclang-rt-14-dev
	spec/fuzz/run $(or $(FUZZ),600)

install: all
	scripts/install $(LUA) $(OUT)/ll1/core.so "$(PREFIX)" "$(DESTDIR)"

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
	@scripts/need $(BUILD_PACKAGES) $(PACKAGES_lua5.1) $(PACKAGES_luajit) \
	  luarocks lua-argparse neovim pkg-config git zip unzip
	scripts/install-test

# LuaRocks leaves its objects beside the sources, and its core in ll1/.
clean:
	rm -rf build ll1
	find csrc -name '*.o' -exec rm {} +
