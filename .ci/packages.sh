# Sourced by the other scripts.

qgis_packages=(qgis python3-qgis qgis-providers flake8 mypy fonts-dejavu-core)

install_packages() {
	local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
	[[ $EUID == 0 ]] || apt=(sudo "${apt[@]}")
	"${apt[@]}" update
	"${apt[@]}" install -y --no-install-recommends "$@" >/dev/null
}
