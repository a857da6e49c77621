@import gg.jte.Content
@param String title
@param String stamp = ""
@param Content body
@template.page(title = title + " · Midwatch", stamp = stamp, body = @`
<style>
nav{display:flex;flex-wrap:wrap;gap:6px 22px;align-items:baseline;padding-bottom:12px;margin-bottom:16px;border-bottom:1px solid #d5dce3}
nav a{text-decoration:none}nav b{font-size:20px;color:#1c2733}
.tag{display:inline-block;padding:0 8px;border-radius:9px;font-size:12px;font-weight:600;white-space:nowrap;text-decoration:none;background:#e9edf1;color:#44505c}
.tag.open,.tag.failed{background:#fbe0dd;color:#9c1c12}
.tag.acknowledged,.tag.odd,.tag.partial,.tag.fallback{background:#fdeccf;color:#7d4700}
.tag.complete,.tag.better{background:#dff2e3;color:#17602b}
.wide{width:100%}.scroll{overflow-x:auto}td,p{overflow-wrap:break-word}.beside td,.beside th{padding-right:12px}
.chosen{font-weight:700;color:inherit;text-decoration:none}.choices a{margin-right:12px;font-size:14px}
form{display:flex;flex-wrap:wrap;gap:8px;margin:14px 0 4px}
input,button{font:inherit;padding:6px 12px;border:1px solid #8794a1;border-radius:6px}input{flex:1 1 240px}
button{background:#fff;color:#14568c;cursor:pointer}button.first{background:#14568c;color:#fff}
</style>
<nav><a href="/"><b>Midwatch</b></a><a href="/">Last night</a><a href="/alerts">Alerts</a><a href="/runs">Runs</a></nav>
${body}
`)
