@import gg.jte.Content
@import java.util.List
@import org.midwatch.app.internal.summary.DataAge
@param String title
@param String stamp = ""
@param List<DataAge> ages = java.util.List.of()
@param boolean reloads = false
@param Content body
@template.page(title = title + " · Midwatch", stamp = stamp, reloads = reloads, body = @`
<style>
main{max-width:1180px;padding-top:12px}
.tag{display:inline-block;padding:0 8px;border-radius:9px;font-size:12px;font-weight:600;white-space:nowrap;text-decoration:none;background:#e9edf1;color:#44505c}
.tag.open,.tag.failed{background:#fbe0dd;color:#9c1c12}
.tag.acknowledged,.tag.odd,.tag.partial,.tag.fallback{background:#fdeccf;color:#7d4700}
.tag.complete,.tag.better{background:#dff2e3;color:#17602b}
.wide{width:100%}.scroll{overflow-x:auto}td,p{overflow-wrap:break-word}.beside td,.beside th{padding-right:12px}
.chosen{font-weight:700;color:inherit;text-decoration:none}.choices a{margin-right:12px;font-size:14px}
form{display:flex;flex-wrap:wrap;gap:8px;margin:14px 0 4px}
input,button{font:inherit;padding:6px 12px;border:1px solid #8794a1;border-radius:6px}input{flex:1 1 240px}
button{background:#fff;color:#14568c;cursor:pointer}button.first{background:#14568c;color:#fff}
.stale-data{filter:grayscale(1);opacity:.7}
.morning{display:flex;flex-wrap:wrap;gap:0 36px;margin-bottom:12px}.morning h2{font-size:19px;margin:8px 0 4px;padding:0;border:0}
.fix{flex:2 1 520px;min-width:0}.avoid{flex:1 1 260px;min-width:0}
.fix ol{margin:0;padding-left:26px}.fix li{margin-bottom:5px}.fix li::first-letter{text-transform:uppercase}.fix li>a{font-weight:600;text-decoration:none}
.fix li p{margin:0;font-size:14px;color:#5b6875;display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:2;overflow:hidden}
.avoid p{margin:0 0 5px;font-size:14px}.avoid p a{display:inline-block;padding:0 6px;margin:1px 0;border-radius:4px;background:#fbe0dd;color:#9c1c12;font-weight:600;text-decoration:none}
.avoid .known a{background:#e9edf1;color:#44505c}
.figures{font-size:13px;white-space:nowrap}.figures th,.figures td{padding:3px 12px 3px 0;vertical-align:middle}
.figures th a,.figures td>a:not(.tag){text-decoration:none}.figures .group{color:#5b6875;font-weight:400;border:0}
.figures tr>:first-child{position:sticky;left:0;background:#fff}
.figures .worse,.figures .worse a{color:#9c1c12;font-weight:700}.figures .better{color:#17602b;font-weight:700}.figures .old a{color:#8794a1;font-style:italic}
.figures svg{display:inline-block;width:52px;height:16px;vertical-align:middle;margin-right:6px;fill:none;stroke:#14568c}
@media(max-width:600px){main{padding:8px 12px 40px}h1{font-size:21px;margin:4px 0 0}.morning h2{font-size:16px;margin:6px 0 2px}.fix li{font-size:14px;line-height:1.3}.fix li p{display:none}.banner{font-size:12px;padding:2px}}
</style>
@template.dashboard.header(ages = ages)
<div class="${!ages.isEmpty() && ages.stream().allMatch(DataAge::isStale) ? "stale-data" : ""}">
${body}
</div>
`)
