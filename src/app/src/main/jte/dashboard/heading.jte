@param String key
@param String label
@param String tip = ""
@param String sort
@param String address
@param String table
<th title="${tip}"><a href="${address}?sort=${sort.equals(key) ? "-" : ""}${key}#${table}">${label}${sort.equals(key) ? " ▾" : sort.equals("-" + key) ? " ▴" : ""}</a></th>
