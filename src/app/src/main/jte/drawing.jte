@import org.midwatch.app.internal.plot.Drawing
@param Drawing drawing
<svg xmlns="http://www.w3.org/2000/svg" class="plot" role="img" aria-label="${drawing.title()}" viewBox="0 0 ${drawing.width()} ${drawing.height()}">
<style>
.plot{background:#fff}
.plot text{font:13px system-ui,"Liberation Sans",sans-serif;fill:#1c2733}
.plot .code{font-family:ui-monospace,"Liberation Mono",monospace}
.plot .tick{font-size:12px;fill:#5b6875}.plot .small{font-size:9px}
.plot .middle{text-anchor:middle}.plot .end{text-anchor:end}
.plot .halo{paint-order:stroke;stroke:#fff;stroke-width:7px;stroke-linejoin:round}
.plot .stamp{font-size:12px;font-weight:700;fill:#a3145b;letter-spacing:.05em}
.plot .grid{stroke:#e3e8ed}.plot .axis{stroke:#8794a1}
.plot .fit{fill:none;stroke:#7fb2dd;stroke-width:2}
.plot .other{stroke:#8794a1;stroke-width:1.4;stroke-dasharray:5 4}
.plot .whisker{stroke:#14568c;stroke-width:1.4}.plot .estimate{fill:#14568c}
.plot .unused{fill:#fff;stroke:#8794a1}
.plot .range{fill:url(#hatch);stroke:#b9640a}
.plot .vertex{fill:#eef4f9;stroke:#14568c;stroke-width:1.4}
.plot .arc{fill:none;stroke:#8794a1;stroke-width:1.2}.plot .arrowhead{fill:#5b6875}
.plot .coupler{stroke:#b4bfca;stroke-width:2}.plot .broken{stroke:#6f7a85;stroke-dasharray:2 3}
.plot .dead{fill:#aab2ba}.plot .lost{fill:#111}.plot .ring{fill:#dcecfa;stroke:#0a6fc2;stroke-width:2}
.plot .arrow{stroke:#1c2733;stroke-width:.8}.plot .band{fill:#14568c;fill-opacity:.1}.plot .odd{fill:#fff;stroke:#c96a00;stroke-width:2.5}
.plot .worse{fill:#fbe0dd}.plot .better{fill:#dff2e3}
.plot .pale{fill:#fff}.plot .inert{pointer-events:none}
.plot .shade0{fill:#fbe9a0}.plot .shade1{fill:#fbcf6b}.plot .shade2{fill:#f9a94b}.plot .shade3{fill:#f28140}
.plot .shade4{fill:#df5746}.plot .shade5{fill:#ba3655}.plot .shade6{fill:#8b2263}.plot .shade7{fill:#561566}
.plot .plus0,.plot .minus0{fill:#f4f6f8}
.plot .plus1{fill:#fbdcc8}.plot .plus2{fill:#f4ae8b}.plot .plus3{fill:#dc6e57}.plot .plus4{fill:#b2182b}
.plot .minus1{fill:#d3e6f2}.plot .minus2{fill:#98c6e0}.plot .minus3{fill:#4f97c6}.plot .minus4{fill:#2166ac}
</style>
<defs><pattern id="hatch" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><rect width="6" height="6" fill="#fdf1e0"></rect><rect width="2" height="6" fill="#e59a3c"></rect></pattern></defs>
@for(Drawing.Shape shape : drawing.shapes())
@if(shape instanceof Drawing.Outline outline)
@if(!outline.link().isEmpty())
<a href="${outline.link()}"><path class="${outline.style()}" d="${outline.path()}"><title>${outline.tip()}</title></path></a>
@elseif(!outline.tip().isEmpty())
<path class="${outline.style()}" d="${outline.path()}"><title>${outline.tip()}</title></path>
@else
<path class="${outline.style()}" d="${outline.path()}"></path>
@endif
@elseif(shape instanceof Drawing.Label label)
@if(label.upright())
<text class="${label.style()}" transform="translate(${label.x()} ${label.y()}) rotate(-90)">${label.text()}</text>
@else
<text class="${label.style()}" x="${label.x()}" y="${label.y()}">${label.text()}</text>
@endif
@endif
@endfor
</svg>
