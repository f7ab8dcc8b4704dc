#!/bin/bash
# Unpacks the Neovim of a later Debian suite, with its own libraries, and leaves
# the system as it is. To test the plugin in it:
#
#   install-nvim.sh trixie FOLDER && PATH=FOLDER/bin:$PATH go test ./editors -run Neovim
set -euo pipefail
suite=$1
folder=$(realpath -m "$2")
[ -x "$folder/bin/nvim" ] && exit

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
chmod 755 "$work" # apt downloads as a user of its own
mkdir -p "$work"/{lists/partial,archives/partial,none} "$folder"/{bin,root}
touch "$work/status"
# shellcheck disable=SC2016 # apt expands it
mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] ${mirror:?run apt-get update first} $suite main" > "$work/sources.list"
apt=(apt-get -qq -o Dir::Etc::SourceList="$work/sources.list" -o Dir::Etc::SourceParts="$work/none"
  -o Dir::State::Lists="$work/lists" -o Dir::State::status="$work/status" -o Dir::Cache="$work")
"${apt[@]}" update
"${apt[@]}" install --download-only --no-install-recommends neovim
for package in "$work"/archives/*.deb; do
  dpkg-deb --extract "$package" "$folder/root"
done

usr=$folder/root/usr
libraries=$usr/lib/$(gcc -print-multiarch)
ln -sfn "$usr/lib/nvim/parser" "$usr/share/nvim/runtime/parser"
cat > "$folder/bin/nvim" << END
#!/bin/sh
export VIMRUNTIME='$usr/share/nvim/runtime' LUA_CPATH='$libraries/lua/5.1/?.so'
exec '$libraries'/ld-linux-*.so.* --library-path '$libraries:$libraries/lua/5.1' '$usr/bin/nvim' "\$@"
END
chmod +x "$folder/bin/nvim"
